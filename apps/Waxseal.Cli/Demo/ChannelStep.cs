using Waxseal.Client.Channels;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Cli.Demo;

/// <summary>A long match, played over a WebSocket on loopback.</summary>
internal sealed class ChannelStep : IDemoStep
{
    public Task RunAsync(DemoStage stage) => stage.ShowAsync("channel", async () =>
    {
        using var listener = WebSocketTransport.Listen("127.0.0.1:0");
        using var dialler = WebSocketTransport.Dial(listener.Url.ToString());
        var moves = Strategy.Repeat(Move.Paper, Move.Scissors);
        var (alice, bob) = (new ChannelClient(stage.Alice), new ChannelClient(stage.Bob));
        var results = await DemoStage.TogetherAsync(
            alice.HostAsync(new MatchTerms(101, DemoStage.Stake), listener, moves, null, stage.Cancellation),
            bob.JoinAsync(dialler, Move.Rock, DemoStage.Stake, null, stage.Cancellation));

        var match = results[0].State;
        DemoStage.Expect(results[0].Outcome == GameOutcome.Won, "Alice to win");
        return $"{match.Turn} signed turns over a WebSocket, settled at once: "
            + $"Alice wins {match.Creator.Score}-{match.Opponent!.Score}.";
    });
}
