using System.Numerics;
using CsCheck;
using Nethereum.Contracts;
using Waxseal.Contracts.MatchChannel.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;
using Waxseal.Harness.Fuzzing;

namespace Waxseal.Contracts.Tests.Channels;

/// <summary>Random calls on interleaved channels, beside a model that says which succeed and who is paid.</summary>
[Category("Long")]
public sealed class ChannelStatefulTests : ChannelTest
{
    private const int Turns = 5;
    private const int Pairs = 3;

    private enum Act { Dispute, Settle, Commit, Reveal, Claim }

    private static readonly (Act Act, int Weight)[] Mix =
        [(Act.Dispute, 3), (Act.Settle, 1), (Act.Commit, 6), (Act.Reveal, 8), (Act.Claim, 2)];

    [Test]
    public async Task InterleavedChannels_FollowTheModelAndAccountForEveryWei()
    {
        var hostile = await HostileReceiver.DeployAsync(Node, ReceiverBehavior.Revert);
        (Actor A, Actor B)[] pairs = [(Alice, Bob), (Bob, Alice), (Alice, hostile)];
        var (address, firstId) = (Channels.ContractAddress, await Channels.NextChannelIdQueryAsync());

        var fuzzer = Fuzzer.On(Node, () => new Tables())
            .Action("wait", Gen.Const(Window / 2), (run, seconds) => run.Wait(seconds))
            .Invariant("every wei is due to someone", run => run.Balance(address)
                .ShouldBe((2 * Stake * run.Model.Open.Count(each => each is not null)) + run.Model.Credit))
            .Finally("credit is kept", run =>
                run.Query<BigInteger>(address, new OwedFunction { Player = hostile }).ShouldBe(run.Model.Credit));
        var inputs = Gen.Select(Gen.Int[0, Pairs - 1], Gen.Enum<Seat>(), Gen.Int[1, Turns]);
        foreach (var (act, weight) in Mix)
        {
            fuzzer.Action($"{act}", inputs, (run, input) =>
            {
                var (tables, (index, seat, turn)) = (run.Model, input);
                var model = tables.Open[index] ??= Start(run, pairs[index].A, pairs[index].B);
                model.Run(run, act, seat, turn);
                if (model.Result is null)
                    return;
                run.Count("ended");
                tables.Credit += model.Channel.B == hostile ? model.ShareOf(Seat.B) : 0;
                tables.Open[index] = null;
            }).Weight(weight);
        }

        var report = await fuzzer.RunAsync(new FuzzOptions { Runs = 8, MaxMinedRuns = 1, Depth = 200, Seed = 1 });
        report.Labels["ended"].ShouldBeGreaterThanOrEqualTo(5 * report.Runs);

        Model Start(FuzzRun<Tables> run, Actor a, Actor b)
        {
            var number = run.Model.Started++;
            var channel = new TestChannel(Channels, firstId + number, a, b, HostKey, GuestKey);
            run.Send(a, address, Offer(Turns)).ShouldSucceed();
            run.Send(b, address, Acceptance(channel, Turns)).ShouldSucceed();
            return new Model(channel, number);
        }
    }

    private sealed class Tables
    {
        public Model?[] Open { get; } = new Model?[Pairs];

        public int Started { get; set; }

        public BigInteger Credit { get; set; }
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

        public void Run(FuzzRun run, Act act, Seat seat, int pick)
        {
            var (address, now) = (channel.Service.ContractAddress, run.Time + 1);
            pick = Math.Min(pick, LastTurn);
            var allowed = now > deadline ? act == Act.Claim : act switch
            {
                Act.Dispute => revealing ? pick > turn : pick >= turn,
                Act.Settle => pick == LastTurn,
                Act.Commit => !revealing && !acted.Contains(seat),
                Act.Reveal => revealing && !acted.Contains(seat),
                _ => false,
            };
            var before = run.Balance(channel.A);
            var call = run.Send(channel[seat], address, Message(act, seat, pick));
            if (!allowed)
            {
                call.ShouldRevert();
                return;
            }

            Apply(act, seat, pick, now);
            var (result, gain) = (Result, Result is null ? 0 : ShareOf(Seat.A));
            var expected = (turn, deadline, Lead(turn - 1));
            call.ShouldSucceed().Then(done => done.Events<ChannelClosedEventDTO>()
                .Select(closed => (closed.ChannelId, (Outcome?)closed.Outcome))
                .ShouldBe(result is null ? [] : [(channel.Id, result)]));
            run.Balance(channel.A).Then(after => (after - before.Value).ShouldBe(gain));
            run.Query<TableOfOutputDTO>(address, new TableOfFunction { ChannelId = channel.Id }).Then(read =>
            {
                var table = read.Table;
                ((int)table.Turn).ShouldBeGreaterThanOrEqualTo(expected.turn);
                if (result is null)
                    ((int)table.Turn, table.Deadline, table.ScoreA - table.ScoreB).ShouldBe(expected);
            });
        }

        private FunctionMessage Message(Act act, Seat seat, int pick) => act switch
        {
            Act.Dispute => new DisputeFunction { ChannelId = channel.Id, Signed = Sign(pick) },
            Act.Settle => channel.Settlement(Sign(pick), MoveOf(Seat.A, pick), Rock),
            Act.Commit => new CommitFunction
            {
                ChannelId = channel.Id,
                Turn = (ushort)turn,
                Commitment = channel.Commitment(turn, channel[seat], MoveOf(seat, turn)),
            },
            Act.Reveal =>
                new RevealFunction { ChannelId = channel.Id, Opening = TestChannel.OpeningOf(MoveOf(seat, turn)) },
            _ => new ClaimTimeoutFunction { ChannelId = channel.Id },
        };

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
