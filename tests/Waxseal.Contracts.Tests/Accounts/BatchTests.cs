using Nethereum.Hex.HexConvertors.Extensions;
using Waxseal.Contracts.AccountRelay.ContractDefinition;
using Waxseal.Contracts.Mocks.AccountCounterparty.ContractDefinition;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Accounts;

internal sealed class BatchTests : AccountTest
{
    private Batch Payment => new(Clone, Pay(Bob, 5));

    [Test]
    public Task Owner_MakesEveryCallAsTheAccount() => AsOwnerAsync(Pay(Bob, 5), Transfer(Carol, 6), Note)
        .ShouldChangeBalance(Bob, 5)
        .ShouldChangeTokenBalance(Token.ContractAddress, Carol, 6)
        .ShouldEmit<NotedEventDTO>(noted => noted.Caller == Clone);

    [Test]
    public Task OneFailure_RevertsAllWithItsError() =>
        AsOwnerAsync(Pay(Bob, 5), Refusal, Note).ShouldRevertWith(new CounterpartyRefusedError { Code = 7 });

    [Test]
    public async Task WithoutOpData_OnlyAnOwnerIsObeyed()
    {
        foreach (var data in new[] { Payment.Plain, Payment.WithOpData([]) })
        {
            await RelayAsync(Clone, data).ShouldRevertWith(new NotAccountAuthorityError { Caller = Deployer });
            await Account.As(Alice).ExecuteRequestAndWaitForReceiptAsync(Batch.SignedMode, data)
                .ShouldChangeBalance(Bob, 5);
        }

        await SendAsync(Bob, Clone, Note).ShouldRevertWith<NotAccountAuthorityError>();
    }

    [TestCase("01000000000078210002")]
    [TestCase("0101")]
    [TestCase("ff")]
    [TestCase("00")]
    public async Task OtherModes_AreRefused(string mode)
    {
        (await Account.SupportsExecutionModeQueryAsync(Batch.Mode(mode))).ShouldBeFalse();
        await Account.As(Alice).ExecuteRequestAndWaitForReceiptAsync(Batch.Mode(mode), Payment.Plain)
            .ShouldRevertWith<UnsupportedExecutionModeError>();
    }

    [Test]
    public async Task Signed_RunsOnce()
    {
        await RelayAsync(Payment, Alice)
            .ShouldChangeBalance(Bob, 5)
            .ShouldEmit(new BatchExecutedEventDTO { Digest = Payment.Digest(), Session = Zero });

        await RelayAsync(Payment, Alice).ShouldRevertWith(new StaleSequenceError { Expected = 1 });
    }

    [Test]
    public async Task Signature_HoldsForItsExactTermsAccountAndChain()
    {
        var twin = await CreateAsync(1, Alice, Dave);
        Batch[] others =
        [
            Payment with { Calls = [Pay(Bob, 6)] },
            Payment with { Calls = [Pay(Carol, 5)] },
            Payment with { Calls = [new() { To = Bob, Value = 5, Data = [1] }] },
            Payment with { Calls = [Pay(Bob, 5), Note] },
            Payment with { Session = Alice },
            Payment with { Relayer = Deployer },
            Payment with { Lane = 1 },
            Payment with { Sequence = 1 },
            Payment with { Epoch = 1 },
            Payment with { Expiry = Batch.Forever - 1 },
            Payment with { MinGas = 1 },
            Payment with { Account = twin.ContractAddress },
            Payment with { ChainId = 1 },
        ];
        foreach (var other in others)
        {
            await RelayAsync(Clone, Payment.With(Alice.SignDigest(other.Digest())))
                .ShouldRevertWith<AccountSignatureInvalidError>();
        }
    }

    [Test]
    public async Task MalformedMirroredOrForeignSignature_IsRefused()
    {
        var digest = Payment.Digest();
        foreach (var signature in TypedData.Spoiled(Alice.SignDigest(digest)).Append(Bob.SignDigest(digest)))
            await RelayAsync(Clone, Payment.With(signature)).ShouldRevertWith<AccountSignatureInvalidError>();
    }

    [Test]
    public async Task Expiry_IsTheLastSecond()
    {
        var batch = Payment with { Expiry = await Node.GetTimeAsync() + 100 };
        await Node.SetNextBlockTimestampAsync(batch.Expiry);

        await RelayAsync(batch, Alice).ShouldSucceed();
        await RelayAsync(batch with { Sequence = 1 }, Alice)
            .ShouldRevertWith(new AccountSignatureExpiredError { Expiry = batch.Expiry });
    }

    [Test]
    public async Task Lanes_AreIndependent_AndEachIsOrdered()
    {
        await RelayAsync(Payment with { Sequence = 1 }, Alice).ShouldRevertWith(new StaleSequenceError());
        await RelayAsync(Payment with { Lane = 9 }, Alice).ShouldSucceed();
        await RelayAsync(Payment, Alice).ShouldSucceed();
        await RelayAsync(Payment with { Sequence = 1 }, Alice).ShouldSucceed();

        (await Account.NextSequenceQueryAsync(Zero, 0), await Account.NextSequenceQueryAsync(Zero, 9)).ShouldBe((2, 1));
    }

    [Test]
    public async Task Cancelled_NeverRuns()
    {
        await AsOwnerAsync(Self(new CancelBatchFunction { Session = Zero, Lane = 3 }))
            .ShouldEmit(new BatchCancelledEventDTO { Session = Zero, Lane = 3 });

        await RelayAsync(Payment with { Lane = 3 }, Alice).ShouldRevertWith<StaleSequenceError>();
    }

    [Test]
    public async Task NamedRelayer_AloneMaySubmit()
    {
        await RelayAsync(Payment with { Relayer = Bob }, Alice)
            .ShouldRevertWith(new WrongRelayerError { Relayer = Bob });
        await RelayAsync(Payment with { Relayer = Deployer }, Alice).ShouldSucceed();
    }

    [Test]
    public async Task Relayer_CannotStarveTheCalls()
    {
        var data = new Batch(Clone, Note) { MinGas = 300_000 }.SignedBy(Alice);
        ExecuteFunction With(long gas) => new() { Mode = Batch.SignedMode, ExecutionData = data, Gas = gas };

        await Account.ExecuteRequestAndWaitForReceiptAsync(With(300_000)).ShouldRevertWith<BatchStarvedError>();
        await Account.ExecuteRequestAndWaitForReceiptAsync(With(400_000))
            .ShouldEmit<NotedEventDTO>(noted => noted.GasLeft > 280_000);
    }

    [Test]
    public async Task Callee_CannotSlipAnotherBatchIn()
    {
        var hostile = await HostileReceiver.DeployAsync(Node);
        var waiting = (Payment with { Lane = 1 }).SignedBy(Alice);
        await hostile.ReenterWithAsync(Clone, new ExecuteFunction { Mode = Batch.SignedMode, ExecutionData = waiting });

        var receipt = await Account.As(Alice).ExecuteRequestAndWaitForReceiptAsync(new ExecuteFunction
        {
            Mode = Batch.PlainMode,
            ExecutionData = new Batch(Clone, Pay(hostile, 1)).Plain,
            Gas = 1_000_000,
        });

        hostile.ReentriesIn(receipt).ShouldHaveSingleItem().Data
            .ShouldBe(TypedData.Hash("ReentrancyGuardReentrantCall()")[..4]);
    }

    [Test]
    public async Task Account_ReceivesEveryKindOfToken()
    {
        await Counterparty.MintRequestAndWaitForReceiptAsync(Clone, 3);

        (await Counterparty.BalanceOfQueryAsync(Clone, 3)).ShouldBe(1);
        (await Collectible.OwnerOfQueryAsync(1)).ShouldBe(Clone);
        foreach (var id in new[] { "01ffc9a7", "150b7a02", "4e2312e0", "ffffffff" })
            (await Account.SupportsInterfaceQueryAsync(id.HexToByteArray())).ShouldBe(id != "ffffffff", id);
    }

    [Test]
    public async Task Relay_OneUsersFailureLeavesTheRest()
    {
        var burner = await HostileReceiver.DeployAsync(Node);
        await burner.SetBehaviorAsync(ReceiverBehavior.BurnGas);
        var bobs = (await CreateAsync(1, Bob)).ContractAddress;
        List<RelayedBatch> batches =
        [
            Carry(new(bobs, Note, Refusal), Bob),
            Carry(new(burner, Note), Bob),
            Carry(new(Carol, Note), Carol),
            Carry(Payment, Alice),
            Carry(new(bobs, Note) { Lane = 1 }, Bob),
        ];

        var receipt = await Relay.RelayRequestAndWaitForReceiptAsync(batches).ShouldChangeBalance(Bob, 5);

        var outcomes = receipt.Events<BatchRelayedEventDTO>();
        outcomes.Select(each => each.Succeeded).ShouldBe([false, false, false, true, true]);
        outcomes[0].Reason.ShouldBe([.. TypedData.Hash("CounterpartyRefused(uint256)")[..4], .. new byte[31], 7]);
        receipt.Events<NotedEventDTO>().ShouldHaveSingleItem();
    }

    [Test]
    public Task Relay_RevertsRatherThanShortABatch() => Relay
        .RelayRequestAndWaitForReceiptAsync(new RelayFunction { Batches = [Carry(Payment, Alice)], Gas = 200_000 })
        .ShouldRevertWith(new RelayStarvedError { Index = 0 });

    private static RelayedBatch Carry(Batch batch, TestAccount signer) =>
        new() { Account = batch.Account, GasLimit = 200_000, ExecutionData = batch.SignedBy(signer) };
}
