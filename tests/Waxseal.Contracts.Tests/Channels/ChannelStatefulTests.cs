using System.Numerics;
using CsCheck;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.MatchChannel.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Channels;

/// <summary>Random calls on interleaved channels, beside a model that says which succeed and who is paid.</summary>
[Category("Long")]
public sealed class ChannelStatefulTests : ChannelTest
{
    private const int Turns = 5;

    private enum Act { Dispute, Settle, Commit, Reveal, Claim, Wait }

    private static readonly Gen<(Act Act, int Table, Seat Seat, int Turn)[]> Steps = Gen.Select(
            Gen.Frequency(
                (3, Act.Dispute), (1, Act.Settle), (6, Act.Commit), (8, Act.Reveal), (2, Act.Claim), (1, Act.Wait)),
            Gen.Int[0, 2], Gen.Enum<Seat>(), Gen.Int[1, Turns])
        .Array[200];

    [Test]
    public async Task InterleavedChannels_FollowTheModelAndAccountForEveryWei([Values(1UL, 2UL)] ulong seed)
    {
        var hostile = await HostileReceiver.DeployAsync(Node, ReceiverBehavior.Revert);
        (Actor A, Actor B)[] pairs = [(Alice, Bob), (Bob, Alice), (Alice, hostile)];
        var start = await Node.SnapshotAsync();

        await Steps.SampleAsync(
            async steps =>
            {
                await start.RestoreAsync();
                var (models, credit, ended) = (new Model?[pairs.Length], BigInteger.Zero, 0);
                foreach (var (act, index, seat, turn) in steps)
                {
                    var model = models[index] ??= new Model(
                        await StartAsync(Turns, pairs[index].A, pairs[index].B), ended + index);
                    if (act == Act.Wait)
                    {
                        await Node.AdvanceTimeAsync(TimeSpan.FromSeconds(Window / 2));
                        continue;
                    }

                    await model.RunAsync(act, seat, turn, await Node.GetTimeAsync() + 1);
                    if (model.Result is not null)
                    {
                        credit += model.Channel.B == hostile ? model.ShareOf(Seat.B) : 0;
                        (models[index], ended) = (null, ended + 1);
                    }

                    (await Node.GetBalanceAsync(Channels.ContractAddress))
                        .ShouldBe((2 * Stake * models.Count(each => each is not null)) + credit);
                }

                (await Channels.OwedQueryAsync(hostile.Address)).ShouldBe(credit);
                ended.ShouldBeGreaterThanOrEqualTo(5);
            },
            seed: new PCG(1, seed).ToString(), iter: 1, threads: 1);
    }

    /// <summary>A match whose moves are fixed in advance, of which every turn has been signed.</summary>
    private sealed class Model(TestChannel channel, int variant)
    {
        private readonly HashSet<Seat> acted = [];
        private int turn = 1;
        private bool revealing;
        private ulong deadline = ulong.MaxValue;

        public TestChannel Channel => channel;

        public Outcome? Result { get; private set; }

        private int LastTurn =>
            Enumerable.Range(1, Turns).First(each => each == Turns || Math.Abs(Lead(each)) > Turns - each);

        private Outcome PlayedOut =>
            Lead(LastTurn) switch { > 0 => Outcome.PlayerA, < 0 => Outcome.PlayerB, _ => Outcome.Draw };

        public BigInteger ShareOf(Seat seat) => Result is Outcome.None or Outcome.Draw ? Stake
            : (Result == Outcome.PlayerA) == (seat == Seat.A) ? 2 * Stake : 0;

        public async Task RunAsync(Act act, Seat seat, int pick, ulong now)
        {
            var (player, inTime, before) = (channel[seat], now <= deadline, turn);
            pick = Math.Min(pick, LastTurn);
            var (allowed, call) = act switch
            {
                Act.Dispute =>
                    (inTime && (revealing ? pick > turn : pick >= turn), channel.DisputeAsync(player, Sign(pick))),
                Act.Settle =>
                    (inTime && pick == LastTurn, channel.SettleAsync(player, Sign(pick), MoveOf(Seat.A, pick), Rock)),
                Act.Commit => (
                    inTime && !revealing && !acted.Contains(seat),
                    channel.CommitAsync(player, turn, MoveOf(seat, turn))),
                Act.Reveal =>
                    (inTime && revealing && !acted.Contains(seat), channel.RevealAsync(player, MoveOf(seat, turn))),
                _ => (!inTime, channel.ClaimAsync(player)),
            };
            if (!allowed)
            {
                await call.ShouldRevert();
                return;
            }

            Apply(act, seat, pick, now);
            await (Result is { } result ? ShouldPayAsync(call, result) : call.ShouldNotEmit<ChannelClosedEventDTO>());
            var table = await channel.ReadAsync();
            ((int)table.Turn).ShouldBeGreaterThanOrEqualTo(before);
            if (Result is null)
                ((int)table.Turn, table.Deadline, table.ScoreA - table.ScoreB)
                    .ShouldBe((turn, deadline, Lead(turn - 1)));
        }

        private Task<TransactionReceipt> ShouldPayAsync(Task<TransactionReceipt> call, Outcome result) =>
            call.ShouldEmit(Closed(channel, result)).ShouldChangeBalance(channel.A, ShareOf(Seat.A));

        private void Apply(Act act, Seat seat, int pick, ulong now)
        {
            if (act == Act.Claim)
                Result = acted.Count != 1
                    || (turn == 1 && !revealing) ? Outcome.None : Outcome.PlayerA + (byte)acted.Single();
            else if (act == Act.Settle || (act == Act.Reveal && acted.Count == 1 && turn == LastTurn))
                Result = PlayedOut;
            else if (act == Act.Dispute)
                Begin(pick, isReveal: true);
            else if (acted.Add(seat) && acted.Count == 2)
                Begin(revealing ? turn + 1 : turn, !revealing);
            else
                deadline = Math.Min(deadline, now + Window);

            void Begin(int next, bool isReveal)
            {
                (turn, revealing, deadline) = (next, isReveal, now + Window);
                acted.Clear();
            }
        }

        // Player B always plays rock, so paper wins a turn for A and scissors loses it.
        private Secret MoveOf(Seat seat, int number) =>
            seat == Seat.B ? Rock : Secret.Of((Move)((((variant * 47) >> number) % 3) + 1), 100 + number);

        private int Count(Move move, int upTo) =>
            Enumerable.Range(1, upTo).Count(each => MoveOf(Seat.A, each).Move == move);

        private int Lead(int upTo) => Count(Move.Paper, upTo) - Count(Move.Scissors, upTo);

        private SignedTurn Sign(int number) =>
            channel.Sign(
                number, Count(Move.Paper, number - 1), Count(Move.Scissors, number - 1), MoveOf(Seat.A, number), Rock);
    }
}
