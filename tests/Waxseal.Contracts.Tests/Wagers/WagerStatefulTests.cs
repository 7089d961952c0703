using System.Numerics;
using CsCheck;
using Waxseal.Contracts.Wager.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.Fuzzing;
using static Waxseal.Contracts.Tests.Wagers.Bet;

namespace Waxseal.Contracts.Tests.Wagers;

/// <summary>Random calls in any order, beside a model that says which must succeed and who is owed what.</summary>
public sealed class WagerStatefulTests : WagerTest
{
    private static readonly BigInteger Supply = Ether(1);

    private HostileReceiver _hostile = null!;
    private HostileToken _token = null!;

    private Actor[] Players => [Alice, Bob, _hostile];

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        (_hostile, _token) = (await HostileReceiver.DeployAsync(Node), await HostileToken.DeployAsync(Node));
        foreach (var player in Players)
        {
            await _token.MintAsync(player, Supply);
            await _token.ApproveAsync(player, Wager);
        }
    }

    [Test]
    public async Task EveryStake_IsHeldOrPaidAsTheModelSays_AndEveryWagerCanBeEnded()
    {
        var player = AbiGen.Actor(Players);
        var (index, move) = (Gen.Int[0, 5], Gen.UInt[0, 3]);
        var report = await Fuzzer.On(Node, () => new Model())
            .Action("open", Gen.Select(player, index, Gen.Bool, AbiGen.Between(1, Stake), move), Open).Weight(3)
            .Action("the next step", Gen.Select(index, player, move), (run, input) => Step(run, input, call: null))
            .Weight(8)
            .Action(
                "any call",
                Gen.Select(Gen.Select(index, player, move), index),
                (run, input) => Step(run, input.Item1, input.Item2))
            .Weight(3)
            .Action("turn hostile", Gen.Bool, (run, refuses) =>
            {
                run.SetBehavior(_hostile, refuses ? ReceiverBehavior.Revert : ReceiverBehavior.Accept);
                run.Block(_token, _hostile, run.Model.IsBlocked = refuses);
            })
            .Waits(TimeSpan.FromSeconds(600))
            .Invariant("the contract holds the stakes and the credits, and no more", Solvent)
            .Finally("everyone is paid", PayEveryone)
            .RunAsync(new FuzzOptions { Runs = 20, Depth = 40, Seed = 1, MaxMinedRuns = 1 });

        if (report.MinedRuns == 0)
            report.Labels.Keys.ShouldBe(["HostWon", "GuestWon", "Drawn", "Forfeited", "Lapsed"], ignoreOrder: true);
    }

    private void Open(FuzzRun<Model> run, (Actor Host, int Guest, bool InToken, BigInteger Stake, uint Move) input)
    {
        var (host, model) = (input.Host, run.Model);
        var slot = (ulong)input.Guest % 2;
        var earlier = model.Games.FindAll(game => game.Host == host && game.Bet.Slot == slot);
        var bet = Offer(
            host,
            input.Guest < Players.Length ? Players[input.Guest].Address : Nobody,
            input.InToken ? _token.Address : Eth,
            each => each with
            { Stake = input.Stake, Move = input.Move, Round = (slot << 24) + (ulong)earlier.Count + 1 });
        var call = run.Send(host, Wager, bet.Open(lifetime: 1200));
        if (Expect(call,
            bet.Guest != host.Address && !earlier.Exists(game => game.IsLive) && CanStake(model, host, bet)))
        {
            model.Games.Add(new(host) { Bet = bet, Stage = Stage.Offered, Deadline = call.Time + 1200 });
            model.Move(host, bet.Token, -bet.Stake);
        }
    }

    private void Step(FuzzRun<Model> run, (int Index, Actor Caller, uint Move) input, int? call)
    {
        var games = run.Model.Games.FindAll(game => call is not null || game.IsLive);
        if (games.Count == 0)
            return;

        var (game, caller, move) = (games[input.Index % games.Count], input.Caller, input.Move);
        var (bet, stage, now) = (game.Bet, game.Stage, run.Time + 1);
        var isRunning = game.IsLive && now <= game.Deadline;
        if (call is null)
        {
            caller = Players.FirstOrDefault(each => each.Address == bet.Guest) ?? caller;
            call = !isRunning ? 5 : stage == Stage.Played ? 3 : stage == Stage.Seated ? 2 : bet.Guest == Nobody ? 1 : 0;
        }

        var (isGuest, canStake) = (caller.Address == bet.Guest, CanStake(run.Model, caller, bet));
        var isInvited = isGuest || (bet.Guest == Nobody && caller != game.Host);
        var (message, isAllowed) = call switch
        {
            0 => (bet.Join(move), isRunning && stage == Stage.Offered && isGuest && canStake),
            1 => (bet.Sit(), isRunning && stage == Stage.Offered && isInvited && canStake),
            2 => (bet.Play(move), isRunning && stage == Stage.Seated && isGuest),
            3 => (bet.Reveal(), isRunning && stage == Stage.Played),
            4 => (bet.Cancel(), isRunning && stage == Stage.Offered && caller == game.Host),
            _ => (bet.Settle(), game.IsLive && !isRunning),
        };
        if (!Expect(run.Send(caller, Wager, message), isAllowed))
            return;

        if (call <= 1)
        {
            (game.Guest, game.Bet) = (caller, bet with { Guest = caller });
            run.Model.Move(caller, bet.Token, -bet.Stake);
        }

        if (call <= 2)
            (game.Stage, game.Deadline, game.GuestMove) = (call == 1 ? Stage.Seated : Stage.Played, now + 600, move);
        else if (call == 4)
            game.Deadline = Math.Min(game.Deadline, now + 600);
        else
            End(run, game, isRevealed: call == 3);
    }

    private static void End(FuzzRun<Model> run, ModelWager game, bool isRevealed)
    {
        (game.Stage, var toHost, var toGuest) = (isRevealed, game.Bet.Move, game.GuestMove) switch
        {
            (false, _, _) when game.Stage == Stage.Played => (Stage.Forfeited, 0, 2),
            (false, _, _) => (Stage.Lapsed, 1, game.Guest is null ? 0 : 1),
            (_, 0, _) or (_, Rock, Paper) or (_, Paper, Scissors) or (_, Scissors, Rock) => (Stage.GuestWon, 0, 2),
            var (_, host, guest) when host == guest => (Stage.Drawn, 1, 1),
            _ => (Stage.HostWon, 2, 0),
        };
        run.Count($"{game.Stage}");
        run.Model.Move(game.Host, game.Bet.Token, toHost * game.Bet.Stake);
        run.Model.Move(game.Guest ?? game.Host, game.Bet.Token, toGuest * game.Bet.Stake);
    }

    private static bool Expect(FuzzCall call, bool isAllowed)
    {
        _ = isAllowed ? call.ShouldSucceed() : call.ShouldRevert();
        return isAllowed;
    }

    private bool CanStake(Model model, Actor player, Bet bet) =>
        bet.Token == Eth || player != _hostile || !model.IsBlocked;

    private void Solvent(FuzzRun<Model> run)
    {
        foreach (var token in new[] { Eth, _token.Address })
        {
            var staked = -Players.Aggregate(BigInteger.Zero, (sum, player) => sum + run.Model.GainOf(player, token));
            var owed = run.Query<BigInteger>(Wager, new OwedFunction { Token = token, Player = _hostile });
            (token == Eth ? run.Balance(Wager) : run.TokenBalance(token, Wager))
                .Then(balance => balance.ShouldBe(staked + owed.Value));
            if (token != Eth)
                run.Query<BigInteger>(Wager, new HeldFunction { Token = token })
                    .Then(held => held.ShouldBe(staked + owed.Value));
        }
    }

    private void PayEveryone(FuzzRun<Model> run)
    {
        run.Wait(1201);
        while (run.Model.Games.Exists(game => game.IsLive))
            Step(run, (0, Alice, 0), call: null);
        Solvent(run);
        foreach (var player in Players)
        {
            var expected = Supply + run.Model.GainOf(player, _token);
            var owed = run.Query<BigInteger>(Wager, new OwedFunction { Token = _token, Player = player });
            run.TokenBalance(_token, player).Then(balance => (balance + owed.Value).ShouldBe(expected));
        }
    }

    private sealed class ModelWager(Actor host)
    {
        public Actor Host => host;

        public required Bet Bet { get; set; }

        public Actor? Guest { get; set; }

        public Stage Stage { get; set; }

        public ulong Deadline { get; set; }

        public uint GuestMove { get; set; }

        public bool IsLive => Stage <= Stage.Played;
    }

    private sealed class Model
    {
        private readonly Dictionary<(Actor, string), BigInteger> _gains = [];

        public List<ModelWager> Games { get; } = [];

        public bool IsBlocked { get; set; }

        public BigInteger GainOf(Actor player, string token) => _gains.GetValueOrDefault((player, token));

        public void Move(Actor player, string token, BigInteger amount) =>
            _gains[(player, token)] = GainOf(player, token) + amount;
    }
}
