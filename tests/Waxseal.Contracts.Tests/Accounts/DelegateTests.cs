using System.Numerics;
using System.Security.Cryptography;
using CliWrap;
using CliWrap.Buffered;
using Nethereum.ABI;
using Nethereum.Hex.HexConvertors.Extensions;
using Waxseal.Contracts.Game;
using Waxseal.Contracts.Mocks.AccountCounterparty.ContractDefinition;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using Playing = Waxseal.Contracts.Game.ContractDefinition;

namespace Waxseal.Contracts.Tests.Accounts;

/// <summary>Bob's key delegates by a real type-4 transaction.</summary>
internal sealed class DelegateTests : AccountTest
{
    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        await Bob.DelegateToAsync(Implementation.ContractAddress);
    }

    [Test]
    public async Task Viem_DelegatesAndRelaysForAKeyWithNoEther()
    {
        var player = await Node.CreateAccountAsync("penniless", 0);
        var script = Repository.PathOf("tests/Waxseal.Contracts.Tests/Accounts/viem-delegate.mjs");
        string[] keys = [player.PrivateKey, Deployer.PrivateKey];

        var sent = await Cli.Wrap("node")
            .WithArguments([
                script,
                $"{Node.Url}",
                .. keys,
                Implementation.ContractAddress,
                Note.To,
                Note.Data.ToHex(true),
            ])
            .ExecuteBufferedAsync();

        var receipt = await Node.WaitForReceiptAsync(sent.StandardOutput.Trim())
            .ShouldEmit<NotedEventDTO>(noted => noted.Caller == player.Address);
        receipt.Type.Value.ShouldBe(4);
        (await Node.GetCodeAsync(player)).ShouldBe($"ef0100{Implementation.ContractAddress[2..]}".HexToByteArray());
    }

    [Test]
    public async Task Key_KeepsFullPower_WhateverTheOwners()
    {
        await SendAsync(Bob, Bob, SetOwners(2, Carol, Dave));
        var hash = TypedData.Hash("a permit");

        await SendAsync(Bob, Bob, Pay(Alice, 1), Pay(Alice, 2)).ShouldChangeBalance(Alice, 3);
        await RelayAsync(new(Bob, Note), Bob).ShouldSucceed();
        await RelayAsync(new(Bob, Note) { Lane = 1 }, Carol, Dave).ShouldSucceed();
        (await AcceptsAsync(Bob, hash, Bob.SignDigest(hash))).ShouldBeTrue();
    }

    [TestCase("0x01")]
    [TestCase("0x696e766f696365203432")]
    public async Task Key_TakesAPaymentWithAMemo_WhichACloneAndTheSharedCodeRefuse(string memo)
    {
        AccountCall PayWithMemo(string to) => new() { To = to, Value = 7, Data = memo.HexToByteArray() };

        await AsOwnerAsync(PayWithMemo(Bob)).ShouldChangeBalance(Bob, 7);
        await SendAsync(Bob, Bob, PayWithMemo(Clone)).ShouldRevert();
        await SendAsync(Bob, Bob, PayWithMemo(Implementation.ContractAddress)).ShouldRevert();
    }

    [Test]
    public async Task Strangers_CannotSetUpOrUseADelegate()
    {
        var batch = new Batch(Bob, Pay(Carol, 1));

        await At(Bob).SetUpRequestAndWaitForReceiptAsync([Carol], 1).ShouldRevertWith<NotACloneError>();
        await SendAsync(Carol, Bob, batch.Calls).ShouldRevertWith<NotAccountAuthorityError>();
        foreach (
            var signature in TypedData.Spoiled(Bob.SignDigest(batch.Digest())).Append(Carol.SignDigest(batch.Digest())))
            await RelayAsync(Bob, batch.With(signature)).ShouldRevertWith<AccountSignatureInvalidError>();
    }

    [Test]
    public async Task Delegate_CannotBeHandedOverOrGuarded()
    {
        await SendAsync(Bob, Bob, OfferOwnership(Carol)).ShouldRevertWith<NotACloneError>();
        await SendAsync(Bob, Bob, SetGuardians(1, Carol)).ShouldRevertWith<NotACloneError>();
    }

    [Test]
    public async Task Storage_OutlivesADelegation_UntilAllIsRevoked()
    {
        await SendAsync(Bob, Bob, Grant(Carol, [Allow(Note)]), SetOwners(1, Dave));
        var bySession = new Batch(Bob, Note) { Session = Carol };
        await RelayAsync(bySession, Carol);

        await Bob.DelegateToAsync(Zero);
        await Bob.DelegateToAsync(Implementation.ContractAddress);
        await RelayAsync(bySession, Carol).ShouldRevertWith<StaleSequenceError>();
        await RelayAsync(bySession with { Sequence = 1 }, Carol).ShouldSucceed();

        await SendAsync(Bob, Bob, Self(new RevokeAllFunction()));
        await RelayAsync(bySession with { Sequence = 2, Epoch = 1 }, Carol).ShouldRevertWith<SessionInactiveError>();
        await SendAsync(Dave, Bob, Note).ShouldRevertWith<NotAccountAuthorityError>();
    }

    [Test]
    public async Task Storage_IsWhereErc7201Says()
    {
        await AsOwnerAsync(
            Self(new RevokeAllFunction()), SetGuardians(2, Bob, Carol), Grant(Dave, [], expiry: 1L << 40));
        await RelayAsync(new(Clone) { Epoch = 1, Lane = 5 }, Alice);

        RootOf("example.main")
            .ShouldBe(Number("183a6125c38840424c4a85fa12bab2ab606c4b6d0e7cc73c0c06ba5300eab500".HexToByteArray()));
        (await Node.GetStorageAsync(Clone, RootOf("waxseal.account.base"))).ShouldBe(1);
        (await Node.GetStorageAsync(Clone, RootOf("waxseal.account.owners"))).ShouldBe(0x0101);
        (await Node.GetStorageAsync(Clone, RootOf("waxseal.account.recovery"))).ShouldBe(0x0202);
        (await Node.GetStorageAsync(Clone, Entry(Entry(RootOf("waxseal.account.batches"), 0), 5))).ShouldBe(1);
        var session = Entry(RootOf("waxseal.account.sessions"), Number(Dave.Address.HexToByteArray()));
        (await Node.GetStorageAsync(Clone, session) % (1L << 48)).ShouldBe(1L << 40);
        foreach (var slot in Enumerable.Range(0, 4))
            (await Node.GetStorageAsync(Clone, slot)).ShouldBe(0);

        static BigInteger Number(byte[] bytes) => new(bytes, isUnsigned: true, isBigEndian: true);
        static BigInteger HashOf(params BigInteger[] words) =>
            Number(TypedData.Hash(
                new ABIEncode().GetABIEncoded([.. words.Select(word => new ABIValue("uint256", word))])));
        static BigInteger Entry(BigInteger mapping, BigInteger key) => HashOf(key, mapping);
        static BigInteger RootOf(string id) => HashOf(Number(TypedData.Hash(id)) - 1) >> 8 << 8;
    }

    [Test]
    public async Task Player_WhoSwitchesDelegateInMidGame_IsPaid_AndBlocksNobody([Values] bool bobWins)
    {
        var game = await GameService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        var (bobs, clones) = (bobWins ? "2-salt" : "3-salt", "1-pepper");
        AccountCall[] Enter(string move) =>
            [
                Call(game.ContractAddress, new Playing.RegisterFunction { AmountToSend = Ether(1) }),
                Call(
                    game.ContractAddress,
                    new Playing.PlayFunction { EncrMove = SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(move)) }),
            ];
        await RelayAsync(new(Bob, Enter(bobs)), Bob);
        await AsOwnerAsync(Enter(clones));

        await Bob.DelegateToAsync(Token.ContractAddress);
        await game.As(Bob).RevealRequestAndWaitForReceiptAsync(bobs);
        await AsOwnerAsync(Call(game.ContractAddress, new Playing.RevealFunction { ClearMove = clones }));
        if (bobWins)
            await Bob.DelegateToAsync(Implementation.ContractAddress);

        await AsOwnerAsync(Call(game.ContractAddress, new Playing.GetOutcomeFunction()))
            .ShouldChangeBalance(bobWins ? Bob : Clone, Ether(2));
    }
}
