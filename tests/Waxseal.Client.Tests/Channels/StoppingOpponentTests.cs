using Waxseal.Client.Chain;
using Waxseal.Client.Channels;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Channels;

/// <summary>
/// The real client against an opponent who stops after each message of a three-turn match that they would lose, and
/// then takes to the chain nothing, a first commitment (for the refund), or any signed turn that they ever held.
/// </summary>
[TestFixture(true)]
[TestFixture(false)]
[Category("Long")]
internal sealed class StoppingOpponentTests(bool cheatHosts) : ChannelsTest
{
    private const int Nothing = -1;
    private const int FirstCommitment = 0;

    private static IEnumerable<int[]> Cases =>
        from sent in Enumerable.Range(0, 10)
        from submits in Enumerable.Range(Nothing, 2 + ((sent + 2) / 3))
        select new[] { sent, submits };

    [TestCaseSource(nameof(Cases))]
    public async Task TheClient_WinsByItself_UnlessNoTurnWasEverSigned(int sent, int submits)
    {
        var honest = await ClientAsync(Alice, options => options with { PollInterval = TimeSpan.FromMilliseconds(4) });
        var cheat = await ClientAsync(Bob);
        var id = await (cheatHosts ? SeatAsync(cheat, honest, 3) : SeatAsync(honest, cheat, 3));
        await using var opponent = await ScriptedOpponent.TakeSeatAsync(cheat, id, cheatHosts ? Listener : Dialler);
        var playing = honest.PlayToEndAsync(id, cheatHosts ? Dialler : Listener, NarrowWin);

        await opponent.PlayAsync(sent);
        await SubmitAsync(cheat.Table, id, opponent, submits);
        var result = await WaitOutAsync(honest, id, playing);

        result.Outcome.ShouldBe(sent < 2 && submits == Nothing ? GameOutcome.Refunded : GameOutcome.Won);
        (await Node.GetBalanceAsync(AddressOf("MatchChannel"))).ShouldBe(0);
    }

    private static async Task SubmitAsync(ChannelTable table, long id, ScriptedOpponent opponent, int submits)
    {
        var game = await table.GetAsync(id);
        try
        {
            if (submits == FirstCommitment)
            {
                await table.CommitAsync(game, Move.Scissors, default);
            }
            else if (submits != Nothing)
            {
                var (turn, move) = opponent.Held[submits - 1];
                await table.DisputeAsync(game, turn, default);
                game = await table.GetAsync(id);
                await table.TryRevealAsync(game, move, default);
            }
        }
        catch (ContractRefusedException refusal)
            when (refusal.ErrorName is "AlreadyRevealed" or "InvalidCommit" or "WrongPhase" or "WrongTurn")
        {
            // The client was quicker, with its answer or with the result.
        }
    }
}
