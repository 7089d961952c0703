using Nethereum.Web3;
using Nethereum.Web3.Accounts;
using Waxseal.Contracts.Mocks.SampleBank;
using Waxseal.Contracts.Mocks.SampleBank.ContractDefinition;
using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests;

public class RevertAssertionTests : BankTest
{
    private const int EnoughGas = 200_000;

    private TooLittleError AliceHasNothing => new() { Account = Alice, Held = 0, Wanted = 5 };

    [Test]
    public async Task CustomError_IsTyped_WhetherEstimatedOrMined([Values(null, EnoughGas)] int? gas)
    {
        var withdrawal = Bank.As(Alice)
            .WithdrawRequestAndWaitForReceiptAsync(new WithdrawFunction { Amount = 5, Gas = gas });

        (await withdrawal.ShouldRevertWith<TooLittleError>()).Wanted.ShouldBe(5);
        await withdrawal.ShouldRevertWith(AliceHasNothing);
        (await Node.GetNonceAsync(Alice)).ShouldBe(gas is null ? 0UL : 1UL);
    }

    [Test]
    public async Task ErrorsOfAStockClient_AreUnderstoodToo()
    {
        var web3 = new Web3(new Account(Alice.PrivateKey, Node.ChainId), Node.Url.ToString());
        var bank = new SampleBankService(web3, Bank.ContractAddress);

        await bank.WithdrawRequestAsync(5).ShouldRevertWith(AliceHasNothing);
        await bank.FailWithReasonRequestAsync("no").ShouldRevertWithReason("no");
        await bank.DivideQueryAsync(1, 0).ShouldPanic(PanicCode.DivisionByZero);
    }

    [Test]
    public async Task StockNethereum_ReturnsAFailedReceipt_WhereTheHarnessThrows()
    {
        var web3 = new Web3(new Account(Alice.PrivateKey, Node.ChainId), Node.Url.ToString());

        var receipt = await new SampleBankService(web3, Bank.ContractAddress)
            .WithdrawRequestAndWaitForReceiptAsync(new WithdrawFunction { Amount = 5, Gas = EnoughGas });

        receipt.Status.Value.ShouldBe(0);
        await Node.WaitForReceiptAsync(receipt.TransactionHash).ShouldRevertWith(AliceHasNothing);
    }

    [Test]
    public async Task EachKindOfFailure_IsToldApart([Values(null, EnoughGas)] int? gas)
    {
        Task Fail(byte[] payload) =>
            Bank.FailWithBytesRequestAndWaitForReceiptAsync(new FailWithBytesFunction { Payload = payload, Gas = gas });
        var reason = Bank.FailWithReasonRequestAndWaitForReceiptAsync(
            new FailWithReasonFunction { Reason = "out of gas", Gas = gas });

        await reason.ShouldRevertWithReason("out of gas");
        await Fail([]).ShouldRevertWithoutData();
        await Fail([0x4e, 0x48, 0x7b, 0x71, .. new byte[31], 0x11]).ShouldPanic(PanicCode.Overflow);

        (await FailureOf(reason.ShouldRevertWithReason("out"))).ShouldContain("reverted with reason \"out of gas\"");
        (await FailureOf(reason.ShouldRevertWithoutData())).ShouldStartWith("Expected the call to revert without data");
        (await FailureOf(Fail([]).ShouldRunOutOfGas())).ShouldContain("reverted without data");
    }

    [Test]
    public async Task OutOfGas_IsNotAnEmptyRevert()
    {
        var starved = Bank.DepositRequestAndWaitForReceiptAsync(new DepositFunction { AmountToSend = 1, Gas = 25_000 });

        await starved.ShouldRunOutOfGas();
        (await FailureOf(starved.ShouldRevertWithoutData())).ShouldContain("ran out of gas");

        await Node.SetCodeAsync(Bank.ContractAddress, [0xfe]);
        await Bank.DepositRequestAndWaitForReceiptAsync().ShouldRunOutOfGas();
        await Bank.OpensAtQueryAsync().ShouldRunOutOfGas();
    }

    [Test]
    public async Task QueriesAndDeployments_CanBeAssertedOn()
    {
        await Bank.DivideQueryAsync(1, 0).ShouldPanic(PanicCode.DivisionByZero);
        await DeployBankAsync((System.Numerics.BigInteger.One << 256) - 1).ShouldRevertWith<NotOpenError>();

        (await FailureOf(Bank.DivideQueryAsync(1, 0).ShouldPanic(PanicCode.Overflow)))
            .ShouldContain("divide(dividend: 1, divisor: 0) from deployer reverted with panic 0x12 (DivisionByZero)");
        (await FailureOf(Bank.DivideQueryAsync(1, 1).ShouldRevert())).ShouldContain("but it succeeded");
    }

    [Test]
    public async Task WrongArguments_Fail_WithBothErrorsAndTheTrace([Values(null, EnoughGas)] int? gas)
    {
        var other = await DeployBankAsync();
        Node.Label(other.ContractAddress, "other");
        var call = new WithdrawFromFunction { Other = other.ContractAddress, Amount = 5, Gas = gas };

        var message = await FailureOf(
            Bank.As(Alice).WithdrawFromRequestAndWaitForReceiptAsync(call).ShouldRevertWith(AliceHasNothing));

        const string Actual = "reverted with TooLittle(account: SampleBank, held: 0, wanted: 5)";
        const string Expected = "TooLittle(account: alice, held: 0, wanted: 5)";
        const string Call = "SampleBank.withdrawFrom(other: other, amount: 5)";
        message.ShouldBe($"""
            Expected the call to revert with {Expected}, but {Call} from alice {Actual}.

            Calls from alice:
              {Call} {Actual}
                other.withdraw(amount: 5) {Actual}
            """);
    }

    [TestCase("deadbeef0102", "unknown error 0xdeadbeef, data 0xdeadbeef0102")]
    [TestCase("01", "unknown error 0x01, data 0x01")]
    [TestCase("e4889ffe00", "unknown error 0xe4889ffe, data 0xe4889ffe00")]
    [TestCase("4e487b71ff", "unknown error 0x4e487b71, data 0x4e487b71ff")]
    [TestCase("08c379a0ff", "unknown error 0x08c379a0, data 0x08c379a0ff")]
    public async Task UnknownOrMalformedError_ShowsItsSelectorAndBytes(string payload, string expected)
    {
        var call = Bank.FailWithBytesRequestAndWaitForReceiptAsync(Convert.FromHexString(payload));

        (await FailureOf(call.ShouldRevertWith<TooLittleError>())).ShouldContain(expected);
    }

    [Test]
    public async Task UncaughtRevert_ExplainsItself_WithTextEscaped()
    {
        var error = await Should.ThrowAsync<RevertedException>(Bank.FailWithReasonRequestAsync("a\u001b[2J\nb"));

        error.Kind.ShouldBe(RevertKind.Reason);
        error.Reason.ShouldBe("a\u001b[2J\nb");
        error.Message.ShouldEndWith(@"from deployer reverted with reason ""a\u001B[2J\nb""");
    }

    [Test]
    public async Task AnExceptionThatIsNoRevert_PassesThrough()
    {
        var poor = await Node.CreateAccountAsync("poor", 1);

        await Should.ThrowAsync<Nethereum.JsonRpc.Client.RpcResponseException>(
            DepositAsync(poor, Ether(1)).ShouldRevert());
    }
}
