using System.Net.Sockets;
using System.Text;
using Waxseal.Client.Channels;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Channels;

/// <summary>Whatever reaches the host's port, the match goes on and takes its three transactions.</summary>
internal sealed class BadMessageTests : ChannelsTest
{
    private ChannelClient _bob = null!;
    private Func<Task<GameResult>> _hostsResult = null!;
    private long _id;

    [SetUp]
    public async Task StartHostAsync()
    {
        var alice = await ClientAsync(Alice);
        _bob = await ClientAsync(Bob);
        _id = await SeatAsync(alice, _bob, 3);
        var hosting = alice.PlayToEndAsync(_id, Listener, NarrowWin);
        _hostsResult = () => hosting;
    }

    [Test]
    public async Task Strangers_NeitherKeepOutNorDisplaceTheOpponent()
    {
        var idlers = Enumerable.Range(0, 80).Select(_ => new TcpClient("127.0.0.1", Listener.Url.Port)).ToList();
        await using var opponent = await ScriptedOpponent.TakeSeatAsync(_bob, _id, Dialler);
        await opponent.PlayAsync(4);

        using var strangersKey = PrivateKey.Generate();
        using (var link = await GreetAsync(opponent.Pairing with { Key = strangersKey }))
            await ShouldBeHungUpOnAsync(link);
        using (var link = await GreetAsync(opponent.Pairing, replayedChallenge: Keccak256.HashText("an earlier link")))
            await ShouldBeHungUpOnAsync(link);
        using var browser = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        ((int)(await browser.GetAsync(new Uri($"http://{Listener.Url.Authority}"))).StatusCode).ShouldBe(426);

        // The scripted opponent never sends anything twice, so it can finish only on the link that it had.
        await ShouldFinishAsync(opponent);
        idlers.ForEach(idler => idler.Dispose());
    }

    [Test]
    public async Task AnOversizedOrMalformedMessage_EndsOnlyItsLink()
    {
        await using var seat = await ScriptedOpponent.TakeSeatAsync(_bob, _id, transport: null);
        var salt = Salt.Generate().ToHex();
        string[] messages =
        [
            new string(' ', 100_000), "", "null", "[]", "{}", "{\"type\":\"other\"}", "{\"type\":\"sign\",\"turn\":1}",
            "{\"type\":\"sign\",\"turn\":1,\"signature\":null}",
            "{\"type\":\"sign\",\"turn\":1,\"signature\":\"0x00\"}",
            $"{{\"type\":\"reveal\",\"turn\":65536,\"move\":\"rock\",\"salt\":\"{salt}\"}}",
            $"{{\"type\":\"reveal\",\"turn\":1,\"move\":\"lizard\",\"salt\":\"{salt}\"}}",
        ];
        foreach (var message in messages)
        {
            using var link = await GreetAsync(seat.Pairing);
            await ChannelMessage.ReceiveAsync<HelloMessage>(link, default);
            await ShouldBeHungUpOnAsync(link, message);
        }

        await using var opponent = await ScriptedOpponent.TakeSeatAsync(_bob, _id, Dialler);
        await ShouldFinishAsync(opponent);
    }

    [Test]
    public async Task AMessageOutOfOrderOrWronglySigned_IsPassedOver()
    {
        await using var opponent = await ScriptedOpponent.TakeSeatAsync(_bob, _id, Dialler);
        var nonsense = opponent.Pairing.Key.Sign(Keccak256.HashText("something else"));
        for (var sent = 0; sent < 4; sent++)
        {
            await opponent.PlayAsync(sent);
            opponent.Send(new CommitMessage(1, Keccak256.HashText("a commitment"), nonsense));
            opponent.Send(new SignMessage(1, nonsense));
            opponent.Send(new RevealMessage(1, Move.Scissors, Salt.Generate()));
            opponent.Send(new SignMessage(3, nonsense));
        }

        await ShouldFinishAsync(opponent);
    }

    private static async Task ShouldBeHungUpOnAsync(IChannelLink link, string? message = null)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        await Should.ThrowAsync<IOException>(async () =>
        {
            if (message is not null)
                await link.SendAsync(Encoding.UTF8.GetBytes(message), limit.Token);
            while (true)
                await link.ReceiveAsync(new byte[ChannelMessage.MaxBytes], limit.Token);
        });
    }

    private async Task<IChannelLink> GreetAsync(Pairing pairing, Hash32? replayedChallenge = null)
    {
        var link = await Dialler.ConnectAsync(default);
        var offer = await ChannelMessage.ReceiveAsync<OfferMessage>(link, default);
        var greeting = pairing.Domain.Greeting(pairing.Player, replayedChallenge ?? offer.Challenge);
        await new HelloMessage(pairing.Key.Sign(greeting), default).SendAsync(link, default);
        return link;
    }

    private async Task ShouldFinishAsync(ScriptedOpponent opponent)
    {
        await opponent.PlayAsync(9);
        var result = await _hostsResult();
        (result.Outcome, result.State.Opponent!.Score, Transactions.Count).ShouldBe((GameOutcome.Won, 1, 3));
    }
}
