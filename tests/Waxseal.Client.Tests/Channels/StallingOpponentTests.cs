using Waxseal.Client.Channels;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Channels;

/// <summary>The opponent holds each move back until the player has paid, and spends as little as it can.</summary>
internal sealed class StallingOpponentTests : ChannelsTest
{
    [Test]
    public async Task OneWhoAnswersOnlyOffChain_CostsThePlayerOneDispute_AndLoses()
    {
        var (honest, cheat) = (await HastyAsync(), await ClientAsync(Bob));
        var id = await SeatAsync(honest, cheat, 21);
        await using var opponent = await ScriptedOpponent.TakeSeatAsync(cheat, id, Dialler);
        var (lateRounds, looked) = (0, new TaskCompletionSource());
        var seen = new Progress<GameProgress>(game =>
        {
            if (game.State.Turn == 2 && game.TimeLeft < 0.6 * Window && Interlocked.Increment(ref lateRounds) == 3)
                looked.SetResult();
        });
        var playing = honest.PlayToEndAsync(id, Listener, NarrowWin, seen);

        await opponent.PlayAsync(2);
        await UntilOnChainAsync(cheat, id, game => game.Creator.Move is not null);
        await opponent.PlayAsync(5);
        await Node.AdvanceTimeAsync(Window / 2);
        await looked.Task.WaitAsync(TimeSpan.FromMinutes(3));

        (await WaitOutAsync(honest, id, playing)).Outcome.ShouldBe(GameOutcome.Won);
        PaidBy(honest).Count.ShouldBe(4, "open, one dispute, its reveal, and the claim");
    }

    [Test]
    public async Task OneWhoKeepsStalling_PaysForEveryLaterTurnAsThePlayerDoes()
    {
        var (honest, cheat) = (await HastyAsync(), await ClientAsync(Bob));
        var id = await SeatAsync(honest, cheat, 7);
        await using var opponent = await ScriptedOpponent.TakeSeatAsync(cheat, id, Dialler);
        var playing = honest.PlayToEndAsync(id, Listener, NarrowWin);

        await opponent.PlayAsync(2);
        await UntilOnChainAsync(cheat, id, game => game.Creator.Move is not null);
        await opponent.PlayAsync(5);
        await RevealAsync(1, opponent.Held[0].Move);
        await RevealAsync(2, opponent.Held[1].Move);
        for (var turn = 3; turn <= 7; turn++)
        {
            var move = SealedMove.Create(Move.Rock);
            var game = await UntilOnChainAsync(cheat, id, game => game.Turn == turn && game.Creator.HasCommitted);
            await cheat.Table.CommitAsync(game, move, default);
            await RevealAsync(turn, move);
        }

        (await playing).State.Creator.Score.ShouldBe(4);
        (PaidBy(honest).Count, PaidBy(cheat).Count).ShouldBe((15, 13), "the difference is the two disputes");
        PaidBy(cheat)[^10..].Sum().ShouldBeGreaterThanOrEqualTo(PaidBy(honest)[^10..].Sum());

        async Task RevealAsync(int turn, SealedMove move) => await cheat.Table.TryRevealAsync(
            await UntilOnChainAsync(cheat, id, game => game.Turn == turn && game.Creator.Move is not null),
            move,
            default);
    }

    private Task<ChannelClient> HastyAsync() =>
        ClientAsync(Alice, options => options with { PollInterval = TimeSpan.FromMilliseconds(4) });

    private List<long> PaidBy(ChannelClient player) =>
    [
        .. Transactions
            .Where(receipt => player.Table.Connection.Player == Address.Parse(receipt.From))
            .Select(receipt => (long)receipt.GasUsed.Value),
    ];
}
