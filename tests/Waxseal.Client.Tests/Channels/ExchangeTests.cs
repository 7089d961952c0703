using System.Numerics;
using Waxseal.Client.Channels;
using Waxseal.Client.Games;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Channels;

internal sealed class ExchangeTests
{
    private static readonly PrivateKey HostKey = PrivateKey.Generate();
    private static readonly PrivateKey GuestKey = PrivateKey.Generate();

    [OneTimeTearDown]
    public void DisposeKeys()
    {
        HostKey.Dispose();
        GuestKey.Dispose();
    }

    [Test]
    public void TheDigestsThatTheContractNeverSees_AreThoseOfTheDocumentedTypes()
    {
        var (contract, player) = (Address.NativeAsset, Address.Parse("0x70997970C51812dc3A010C7d01b50e0d17dc79C8"));
        var (domain, word) = (new ChannelDomain(31337, contract, 7), Keccak256.HashText("x"));

        // From ethers' TypedDataEncoder.
        $"{domain.Commit(513, player, word)}"
            .ShouldBe("0xe7951148373a7e9702a443d81d7d0f0dd94e396aa5fbf5d0f8445e45b99b6b34");
        $"{domain.Greeting(player, word)}"
            .ShouldBe("0x5971cf870c5f903a3749ba170fe7ad2aae2c2d170070e704647df6173378725d");
    }

    [Test]
    public async Task NoMoveIsShown_BeforeTheOpponentHasSignedTheTurn()
    {
        var (host, guest) = (await BeginAsync(isHost: true), await BeginAsync(isHost: false));
        var (hostsCommit, guestsCommit) = (host.TakeMessages().Single(), guest.TakeMessages().Single());

        await host.ReceiveAsync(guestsCommit);
        host.TakeMessages().Single().ShouldBeOfType<SignMessage>();
        await guest.ReceiveAsync(hostsCommit);
        await host.ReceiveAsync(guest.TakeMessages().Single());

        host.TakeMessages().Single().ShouldBeOfType<RevealMessage>();
    }

    [Test]
    public async Task ASecondCommitmentForATurn_IsNeverSigned()
    {
        var (host, guest) = (await BeginAsync(isHost: true), await BeginAsync(isHost: false));
        var twin = await BeginAsync(isHost: false);
        await host.ReceiveAsync(guest.TakeMessages().Single());
        await twin.ReceiveAsync(host.TakeMessages().ToList()[0]);
        var second = twin.TakeMessages().ToList();

        (await host.ReceiveAsync(second[0])).ShouldBe(Reception.Equivocation);
        (await host.ReceiveAsync(second[1])).ShouldBe(Reception.WronglySigned);
        host.TakeMessages().ShouldBeEmpty();
    }

    [Test]
    public async Task ATurnGivenUpToTheChain_IsNeverRevealedOffChain()
    {
        var (host, guest) = (await BeginAsync(isHost: true), await BeginAsync(isHost: false));
        await host.ReceiveAsync(guest.TakeMessages().Single());
        await DeliverAsync(host, guest);

        await host.MoveOnChainAsync();
        await DeliverAsync(guest, host);

        host.Rewind();
        host.TakeMessages().ShouldBeEmpty();
        await Should.ThrowAsync<InvalidOperationException>(async () => await guest.MoveOnChainAsync());
    }

    [Test]
    public async Task AMirroredSignature_IsRefused_AsTheContractWouldRefuseIt()
    {
        var order = BigInteger.Parse(
            "115792089237316195423570985008687907852837564279074904382605163141518161494337", null);
        var (host, guest) = (await BeginAsync(isHost: true), await BeginAsync(isHost: false));
        await DeliverAsync(host, guest);
        var messages = guest.TakeMessages().ToList();
        await host.ReceiveAsync(messages[0]);
        var good = ((SignMessage)messages[1]).Signature;
        var highS = order - new BigInteger(good.S.AsSpan(), isUnsigned: true, isBigEndian: true);
        var mirrored = new Signature(
            good.R, new Hash32(highS.ToByteArray(isUnsigned: true, isBigEndian: true)), 1 - good.YParity!.Value);

        (await host.ReceiveAsync(new SignMessage(1, mirrored))).ShouldBe(Reception.WronglySigned);
        (await host.ReceiveAsync(messages[1])).ShouldBe(Reception.Accepted);
    }

    [Test]
    public async Task ACommitmentThatRunsAheadOfTheChain_IsKeptForItsTurn()
    {
        var (host, guest) = (await BeginAsync(isHost: true), await BeginAsync(isHost: false));
        guest.Follow(2, 1, 0);
        await guest.ChooseAsync(Move.Rock);
        await DeliverAsync(guest, host);

        host.Follow(2, 1, 0);
        await host.ChooseAsync(Move.Paper);

        host.TakeMessages().Last().ShouldBeOfType<SignMessage>().Turn.ShouldBe((ushort)2);
    }

    [TestCase(1, 1, true)]
    [TestCase(1, 2, false)]
    public async Task ASecondDispute_EndsPlayOffChain_EvenAfterARestart(int first, int second, bool speaks)
    {
        var saved = Position.Start;
        var host = new Exchange(PairingOf(isHost: true), saved, position => Task.FromResult(saved = position));
        await host.CountDisputeAsync(first);
        await host.CountDisputeAsync(second);
        host.Follow(3, 1, 1);
        await host.ChooseAsync(Move.Paper);

        new Exchange(PairingOf(isHost: true), saved, _ => Task.CompletedTask).TakeMessages().Any().ShouldBe(speaks);
    }

    [Test]
    public void AMoveSealedOnChain_IsOpenedByTheKeyAlone_AndSharesItsSaltWithNoOther()
    {
        var (host, guest) = (PairingOf(isHost: true), PairingOf(isHost: false));
        var move = host.SealOnChain(2, Move.Scissors);
        var commitment = host.Domain.Commitment(2, host.Player, move);

        PairingOf(isHost: true).OpenOnChain(2, commitment).ShouldBe(move);
        (host with { Key = guest.Key }).OpenOnChain(2, commitment).ShouldBeNull();
        SealedMove[] others = [host.SealOnChain(3, Move.Scissors), host.SealOnChain(2, Move.Rock)];
        others.ShouldAllBe(other => other.Salt != move.Salt);
    }

    [Test]
    public async Task ACrashAtAnySave_ContradictsNothingThatWasSaid([Range(1, 6)] int fatalSave, [Values] bool lands)
    {
        var (saved, saves, said) = (Position.Start, 0, new HashSet<string>());
        var host = new Exchange(PairingOf(isHost: true), saved, Save);
        var guest = await BeginAsync(isHost: false);
        for (var round = 0; round < 20 && (host.Outcome is null || guest.Outcome is null); round++)
        {
            try
            {
                await host.ChooseAsync(Move.Paper);
                await SpeakAsync();
                await guest.ChooseAsync(Move.Rock);
                await DeliverAsync(guest, host);
            }
            catch (VaultException)
            {
                await SpeakAsync();
                host = new Exchange(PairingOf(isHost: true), saved, Save);
                guest.Rewind();
            }
        }

        (host.Outcome, guest.Outcome).ShouldBe((GameOutcome.Won, GameOutcome.Lost));
        saves.ShouldBeGreaterThanOrEqualTo(fatalSave);
        said.Count.ShouldBe(6, "one commitment, signature and move for each of two turns");

        Task Save(Position position)
        {
            saved = ++saves != fatalSave || lands ? position : saved;
            return saves == fatalSave ? throw new VaultException("The power went.") : Task.CompletedTask;
        }

        async Task SpeakAsync()
        {
            foreach (var message in host.TakeMessages())
            {
                said.Add(System.Text.Json.JsonSerializer.Serialize<ChannelMessage>(message));
                (await guest.ReceiveAsync(message)).ShouldBeOneOf(Reception.Accepted, Reception.Ignored);
            }
        }
    }

    private static Pairing PairingOf(bool isHost)
    {
        var (own, other) = isHost ? (HostKey, GuestKey) : (GuestKey, HostKey);
        var keys = Keccak256.Hash([.. HostKey.Address.ToArray(), .. GuestKey.Address.ToArray()]).ToArray()[..20];
        return new Pairing(
            new ChannelDomain(31337, Address.NativeAsset, 1), isHost, own.Address, other.Address, own, keys, 3);
    }

    private static async Task<Exchange> BeginAsync(bool isHost)
    {
        var exchange = new Exchange(PairingOf(isHost), Position.Start, _ => Task.CompletedTask);
        await exchange.ChooseAsync(Move.Rock);
        return exchange;
    }

    private static async Task DeliverAsync(Exchange from, Exchange to)
    {
        foreach (var message in from.TakeMessages())
            await to.ReceiveAsync(message);
    }
}
