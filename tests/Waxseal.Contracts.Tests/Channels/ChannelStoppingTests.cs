using Waxseal.Contracts.MatchChannel.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Channels;

/// <summary>
/// Three turns, which the honest player would win 2-1. The cheat stops after each of their nine messages, having heard
/// all that the honest player would say by then, and tries everything that they ever held before every honest step.
/// </summary>
[Category("Long")]
public sealed class ChannelStoppingTests : ChannelTest
{
    private static readonly Secret[] HonestMoves =
        [Secret.Of(Move.Paper, 11), Secret.Of(Move.Scissors, 12), Secret.Of(Move.Paper, 13)];
    private static readonly Secret[] CheatMoves =
        [Secret.Of(Move.Rock, 21), Secret.Of(Move.Rock, 22), Secret.Of(Move.Rock, 23)];

    [Test]
    public async Task TheHonestPlayer_GetsAtLeastWhatPlayingOnWouldHave([Values] Seat cheatSeat, [Range(0, 9)] int sent)
    {
        var channel = await StartAsync();
        var start = await Node.SnapshotAsync();
        // Their commitment earns them the honest player's signature, and their signature the honest player's move.
        var (cheatHolds, honestHolds) = ((sent + 2) / 3, (sent + 1) / 3);
        for (var opensWith = 0; opensWith <= cheatHolds; opensWith++)
        {
            foreach (var playsOn in new[] { false, true })
            {
                await start.RestoreAsync();
                var quarrel = new Quarrel(channel, cheatSeat, cheatHolds, honestHolds);

                var outcome = await quarrel.RunAsync(opensWith, playsOn, () => PassDeadlineAsync());

                var isUnplayed = honestHolds == 0 && opensWith == 0 && !playsOn;
                var honestWin = cheatSeat == Seat.A ? Outcome.PlayerB : Outcome.PlayerA;
                outcome.ShouldBe(
                    isUnplayed ? Outcome.None : honestWin, $"opening with turn {opensWith}, playing on: {playsOn}");
                (await Node.GetBalanceAsync(Channels.ContractAddress)).ShouldBe(0);
            }
        }
    }

    private sealed class Quarrel(TestChannel channel, Seat cheatSeat, int cheatHolds, int honestHolds)
    {
        private const byte Empty = 0;
        private const byte Sealed = 4;

        private readonly Actor cheat = channel[cheatSeat];
        private readonly Actor honest = channel[1 - cheatSeat];
        private readonly SignedTurn[] turns =
            [.. Enumerable.Range(1, cheatHolds).Select(turn => Sign(channel, cheatSeat, turn))];
        private readonly List<Secret> secrets = [.. CheatMoves];
        private int shownOnChain;

        private int ShownUpTo => Math.Max(honestHolds, shownOnChain);

        /// <param name="opensWith">The signed turn that the cheat submits first; 0 for none.</param>
        /// <param name="playsOn">
        /// Whether the cheat then takes every step that the chain allows, or falls silent.
        /// </param>
        /// <param name="passDeadline">Moves the clock.</param>
        public async Task<Outcome> RunAsync(int opensWith, bool playsOn, Func<Task> passDeadline)
        {
            if (opensWith > 0) await channel.DisputeAsync(cheat, turns[opensWith - 1]);
            var table = await channel.ReadAsync();
            while ((Phase)table.Phase != Phase.Closed)
            {
                var acted = playsOn && await CheatAsync(table);
                if (!acted && !await AnswerAsync(table))
                {
                    await passDeadline();
                    await channel.ClaimAsync(honest);
                }

                table = await channel.ReadAsync();
            }

            return (Outcome)table.Outcome;
        }

        private static SignedTurn Sign(TestChannel channel, Seat cheatSeat, int turn)
        {
            var (honestScore, cheatScore) = (turn > 1 ? 1 : 0, turn > 2 ? 1 : 0);
            return cheatSeat == Seat.A
                ? channel.Sign(turn, cheatScore, honestScore, CheatMoves[turn - 1], HonestMoves[turn - 1])
                : channel.Sign(turn, honestScore, cheatScore, HonestMoves[turn - 1], CheatMoves[turn - 1]);
        }

        private async Task<bool> CheatAsync(TableView table)
        {
            var (hand, commitment) = cheatSeat == Seat.A ? (table.HandA, table.CommitA) : (table.HandB, table.CommitB);
            var turn = (int)table.Turn;
            if (hand == Empty)
            {
                // Whoever has seen the honest move of this turn picks the one that beats it.
                var move =
                    turn <= ShownUpTo ? (Move)(((int)HonestMoves[turn - 1].Move % 3) + 1) : CheatMoves[turn - 1].Move;
                secrets.Add(Secret.Of(move, 30 + turn));
                await channel.CommitAsync(cheat, turn, secrets[^1]);
                return true;
            }

            if (hand != Sealed || (Phase)table.Phase != Phase.Revealing || turn > ShownUpTo)
                return false;

            foreach (var held in turns.Take(turn))
                await channel.DisputeAsync(cheat, held).ShouldRevertWith<StaleTurnError>();
            await channel.RevealAsync(
                cheat, secrets.First(each => channel.Commitment(turn, cheat, each).SequenceEqual(commitment)));
            return true;
        }

        private async Task<bool> AnswerAsync(TableView table)
        {
            var (hand, commitment) = cheatSeat == Seat.A ? (table.HandB, table.CommitB) : (table.HandA, table.CommitA);
            var (turn, isRevealing) = ((int)table.Turn, (Phase)table.Phase == Phase.Revealing);
            var (offChain, onChain) = (HonestMoves[turn - 1], Secret.Of(HonestMoves[turn - 1].Move, 40 + turn));
            if (isRevealing ? honestHolds > turn : honestHolds >= turn)
            {
                await channel.DisputeAsync(honest, turns[honestHolds - 1]);
            }
            else if (hand == Empty)
            {
                await channel.CommitAsync(honest, turn, onChain);
            }
            else if (hand == Sealed && isRevealing)
            {
                await channel.RevealAsync(
                    honest, channel.Commitment(turn, honest, offChain).SequenceEqual(commitment) ? offChain : onChain);
                shownOnChain = turn;
            }
            else
            {
                return false;
            }

            return true;
        }
    }
}
