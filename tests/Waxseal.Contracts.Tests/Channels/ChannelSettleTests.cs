using System.Globalization;
using System.Numerics;
using Waxseal.Contracts.MatchChannel;
using Waxseal.Contracts.MatchChannel.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Channels;

public sealed class ChannelSettleTests : ChannelTest
{
    private static readonly BigInteger CurveOrder = BigInteger.Parse(
            "0FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFEBAAEDCE6AF48A03BBFD25E8CD0364141", NumberStyles.HexNumber, null);

    [TestCase(3, 2, 1, 0, Move.Paper, Outcome.PlayerA, 2, 0)]
    [TestCase(3, 3, 1, 1, Move.Scissors, Outcome.PlayerB, 1, 2)]
    [TestCase(3, 3, 1, 1, Move.Rock, Outcome.Draw, 1, 1)]
    [TestCase(3, 3, 0, 1, Move.Rock, Outcome.PlayerB, 0, 1)]
    [TestCase(513, 513, 256, 256, Move.Paper, Outcome.PlayerA, 257, 256)]
    [TestCase(65_535, 65_535, 32_767, 32_767, Move.Scissors, Outcome.PlayerB, 32_767, 32_768)]
    [TestCase(65_535, 65_535, 65_534, 0, Move.Paper, Outcome.PlayerA, 65_535, 0)]
    public async Task TheDecidingTurn_PaysAtOnceWhoeverSendsIt(
        int turns, int turn, int scoreA, int scoreB, Move againstRock, Outcome outcome, int finalA, int finalB)
    {
        var channel = await StartAsync(turns);
        var secret = Secret.Of(againstRock, 9);
        var toAlice = outcome switch { Outcome.PlayerA => 2 * Stake, Outcome.Draw => Stake, _ => 0 };

        await channel.SettleAsync(Carol, channel.Sign(turn, scoreA, scoreB, secret, Rock), secret, Rock)
            .ShouldEmit(Closed(channel, outcome))
            .ShouldChangeBalance(Alice, toAlice).ShouldChangeBalance(Bob, (2 * Stake) - toAlice);

        var table = await channel.ReadAsync();
        ((Phase)table.Phase, (int)table.Turn, (int)table.ScoreA, (int)table.ScoreB)
            .ShouldBe((Phase.Closed, turn, finalA, finalB));
    }

    [Test]
    public async Task ATurnThatDecidesNothingOrCannotExist_IsRefused()
    {
        var channel = await StartAsync();

        await Settle(2, 0, 1).ShouldRevertWith<MatchUndecidedError>();
        await Settle(4, 1, 1).ShouldRevertWith<ImpossibleTurnError>();
        await Settle(2, 2, 0).ShouldRevertWith<ImpossibleTurnError>();
        await Settle(3, 65_535, 1).ShouldRevertWith<ImpossibleTurnError>();
        await Settle(0, 0, 0).ShouldRevertWith<StaleTurnError>();

        Task Settle(int turn, int scoreA, int scoreB) =>
            channel.SettleAsync(Alice, channel.Sign(turn, scoreA, scoreB, Paper, Rock), Paper, Rock);
    }

    [Test]
    public async Task MovesOtherThanThoseSealed_AreRefused()
    {
        var channel = await StartAsync(turns: 1);
        var (signed, noMove) = (channel.Sign(1, 0, 0, Paper, Rock), Secret.Of((Move)4, 4));

        await channel.SettleAsync(Bob, signed, Paper, Rock with { Move = Move.Scissors })
            .ShouldRevertWith<InvalidCommitError>();
        await channel.SettleAsync(Bob, signed, Paper with { Move = Move.Scissors }, Rock)
            .ShouldRevertWith<InvalidCommitError>();
        await channel.SettleAsync(Bob, channel.Sign(1, 0, 0, Paper, noMove), Paper, noMove)
            .ShouldRevertWith<InvalidMoveError>();
    }

    [Test]
    public async Task ASignedTurn_WorksOnceAndOnlyForWhatWasSigned()
    {
        var (channel, twin) = (await StartAsync(), await StartAsync());
        TestChannel[] elsewhere =
        [
            twin,
            channel with { ChainId = 1 },
            channel with { Service = await DeployAsync() },
            channel with { A = Carol },
            channel with { KeyA = GuestKey, KeyB = HostKey },
            channel with { KeyB = Bob },
        ];
        foreach (var other in elsewhere)
            await channel.SettleAsync(Alice, other.Sign(Decisive()), Paper, Rock).ShouldRevertWith<WrongSignersError>();

        Action<SignedTurn>[] edits =
        [
            turn => turn.Turn = 2,
            turn => turn.ScoreA = 0,
            turn => turn.ScoreB = 1,
            turn => turn.CommitA = turn.CommitB,
            turn => turn.CommitB = turn.CommitA,
        ];
        foreach (var edit in edits)
        {
            var edited = Decisive();
            edit(edited);
            await channel.DisputeAsync(Alice, edited).ShouldRevertWith<WrongSignersError>();
        }

        await channel.SettleAsync(Alice, Decisive(), Paper, Rock).ShouldChangeBalance(Alice, 2 * Stake);
        await channel.SettleAsync(Alice, Decisive(), Paper, Rock).ShouldRevertWith<WrongPhaseError>();
        await channel.DisputeAsync(Alice, Decisive()).ShouldRevertWith<WrongPhaseError>();

        SignedTurn Decisive() => channel.Sign(3, 1, 0, Paper, Rock);
    }

    [Test]
    public async Task AfterAChangeOfChainId_OnlyTurnsSignedForTheNewOneCount()
    {
        // The code holds the domain of the chain that it was deployed on, as it would after a fork.
        await using var fork = await DevNode.StartAsync(new NodeOptions { ChainId = 1337 });
        await fork.SetCodeAsync(Channels.ContractAddress, await Node.GetCodeAsync(Channels.ContractAddress));
        var (host, guest) = (fork.Accounts[1], fork.Accounts[2]);
        var service = new MatchChannelService(host.Web3, Channels.ContractAddress);
        var id = (await service.OpenRequestAndWaitForReceiptAsync(Offer(1))).Event<ChannelOpenedEventDTO>().ChannelId;
        var channel = new TestChannel(service, id, host, guest, HostKey, GuestKey);
        await service.As(guest).JoinRequestAndWaitForReceiptAsync(Acceptance(channel, 1));

        var old = (channel with { ChainId = Node.ChainId }).Sign(1, 0, 0, Paper, Rock);
        await channel.SettleAsync(host, old, Paper, Rock).ShouldRevertWith<WrongSignersError>();
        await channel.SettleAsync(host, channel.Sign(1, 0, 0, Paper, Rock), Paper, Rock)
            .ShouldEmit(Closed(channel, Outcome.PlayerA));
    }

    [Test]
    public async Task AMalformedOrMirroredSignature_IsRefused()
    {
        var channel = await StartAsync(turns: 1);
        var good = channel.Sign(1, 0, 0, Paper, Rock).SignatureB;
        var highS = CurveOrder - new BigInteger(good.AsSpan(32, 32), isUnsigned: true, isBigEndian: true);

        await SettleWith([.. good[..32], .. TestChannel.Word(highS), (byte)(55 - good[64])])
            .ShouldRevertWith<ECDSAInvalidSignatureSError>();
        await SettleWith(new byte[65]).ShouldRevertWith<ECDSAInvalidSignatureError>();
        await SettleWith([.. good[..64], 29]).ShouldRevertWith<ECDSAInvalidSignatureError>();
        await SettleWith(good[..64]).ShouldRevertWith<ECDSAInvalidSignatureLengthError>();
        await SettleWith([]).ShouldRevertWith<ECDSAInvalidSignatureLengthError>();

        Task SettleWith(byte[] signature)
        {
            var signed = channel.Sign(1, 0, 0, Paper, Rock);
            signed.SignatureB = signature;
            return channel.SettleAsync(Alice, signed, Paper, Rock);
        }
    }

    [Test]
    public async Task AnEmptySeat_NeverCountsAsHavingSigned()
    {
        var channel = await OpenAsync(turns: 1, b: Node.Impersonate(Nethereum.Util.AddressUtil.ZERO_ADDRESS));
        var signed = channel.Sign(1, 0, 0, Paper, Rock);
        signed.SignatureB = new byte[65];

        await channel.SettleAsync(Alice, signed, Paper, Rock).ShouldRevertWith<WrongPhaseError>();
        await channel.DisputeAsync(Alice, signed).ShouldRevertWith<WrongPhaseError>();
        await channel.CommitAsync(Alice, 1, Paper).ShouldRevertWith<WrongPhaseError>();
    }

    [Test]
    public async Task AGuestWhoNamesTheHostsKey_CannotPassOffTheHostsSignatureAsTheirOwn()
    {
        var channel = await OpenAsync() with { KeyB = HostKey };
        await SendAsync(Bob, Acceptance(channel, 3));
        var signed = channel.Sign(1, 0, 0, Paper, Rock);
        signed.SignatureB = signed.SignatureA;

        await channel.DisputeAsync(Bob, signed).ShouldRevertWith<WrongSignersError>();
    }

    [Test]
    public async Task ASigningKey_CanNeitherActForItsPlayerNorBePaid()
    {
        var channel = await StartAsync(turns: 1);
        var signed = channel.Sign(1, 0, 0, Paper, Rock);

        await channel.DisputeAsync(HostKey, signed).ShouldRevertWith<NotRegisteredPlayerError>();
        await channel.CommitAsync(HostKey, 1, Paper).ShouldRevertWith<NotRegisteredPlayerError>();
        await channel.SettleAsync(HostKey, signed, Paper, Rock).ShouldChangeBalance(HostKey, 0)
            .ShouldChangeBalance(Alice, 2 * Stake);
    }

    [Test]
    public async Task TheDomain_IsPublishedForWallets()
    {
        var domain = await Channels.Eip712DomainQueryAsync();

        (domain.Name, domain.Version, domain.ChainId).ShouldBe(("MatchChannel", "1", Node.ChainId));
    }
}
