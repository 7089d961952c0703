using System.Numerics;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.Fuzzing;

namespace Waxseal.Contracts.Tests.Games;

/// <summary><c>PlayOn</c> is whatever its game needs next; the others are tried whether legal or not.</summary>
internal enum Act { Open, PlayOn, Join, Commit, Reveal, Claim, Cancel, Withdraw, Wait, ChangeConduct }

internal sealed record Step(Act Act, int Pick, int Seat, int Detail);

/// <summary>Makes each step on the model, and says what the contract has to do in it.</summary>
internal sealed class Casino(GameKind kind, Driver driver, Actor[] players, int feePercent)
{
    private readonly List<ModelGame> games = [];
    private readonly Dictionary<Actor, BigInteger> credits =
        players.ToDictionary(player => player, _ => BigInteger.Zero);
    private readonly HashSet<Actor> refusing = [];
    private readonly HashSet<Actor> reentering = [];
    private int salts;

    public BigInteger Fees { get; private set; }

    /// <summary>All that the contract should hold.</summary>
    public BigInteger Due => games.Select(game => game.Held).Concat(credits.Values).Aggregate(Fees, BigInteger.Add);

    public void Run(FuzzRun run, Step step)
    {
        var running = games.Where(game => game.Result is null).ToList();
        var pool = step.Act == Act.PlayOn || step.Detail % 4 != 0 ? running : games;
        var player = players[step.Pick % players.Length];
        if (step.Act == Act.Withdraw) Withdraw(run, player);
        else if (step.Act == Act.Wait) run.Wait(1 + step.Detail % 700);
        else if (step.Act == Act.ChangeConduct) ChangeConduct(run, step);
        else if (step.Act == Act.Open || pool.Count == 0) Open(run, player, step);
        else Play(run, pool[step.Pick % pool.Count], step);
    }

    /// <summary>One honest player ends every game, with nobody's help, and everyone collects.</summary>
    public void Close(FuzzRun run)
    {
        run.Wait(2 * 86_400);
        foreach (var game in games.Where(game => game.Result is null))
        {
            game.Claim(run.Time + 1).ShouldBeTrue();
            Send(run, game, true, () => Calls(run).Claim(game, players[0]));
        }

        foreach (var player in players) Withdraw(run, player);
        run.Balance(driver.Address).ShouldBe(Fees);
    }

    private GameCalls Calls(FuzzRun run) => new(run, kind, driver);

    private void Open(FuzzRun run, Actor creator, Step step)
    {
        var opponent = players.Where(player => player != creator).ElementAt(step.Detail % (players.Length - 1));
        // Stakes differ, so that Game never pairs a creator with someone else's waiting game.
        var stake = BigInteger.Pow(10, 16) + 7 * games.Count;
        var turns = kind == GameKind.Match ? 1 + 2 * (step.Detail % 3) : 1;
        var creation = Calls(run).Create(creator, opponent, stake, turns);
        if (BusyElsewhere(creator, null))
        {
            creation.ShouldRevertWith<AlreadyInGameError>();
            return;
        }

        creation.ShouldSucceed();
        var id = games.Count + (kind == GameKind.Game ? 1 : 0);
        games.Add(new(kind, id, [creator, opponent], stake, turns, creation.Time + (ulong)driver.OpenSeatSeconds));
    }

    private void Play(FuzzRun run, ModelGame game, Step step)
    {
        var (act, seat) = step.Act == Act.PlayOn ? NextFor(game, step.Seat) : (step.Act, step.Seat);
        var player = game.Players[act == Act.Join ? 1 : seat];
        // Game's calls name no id, so this player's call would reach their other game.
        if (act != Act.Claim && BusyElsewhere(player, game)) (act, player) = (Act.Claim, players[0]);

        var now = run.Time + 1;
        var fresh = Secret.Of((Move)(1 + step.Detail % 3), ++salts);
        var held = game.Secrets[seat] ?? fresh;
        var wasRunning = game.Result is null;
        var allowed = act switch
        {
            Act.Join => game.Join(now),
            Act.Commit => game.Commit(seat, fresh, now),
            Act.Reveal => game.Reveal(seat, now),
            Act.Cancel => game.Cancel(seat),
            _ => game.Claim(now),
        };
        FuzzCall Call() => act switch
        {
            Act.Join => Calls(run).Join(game, player),
            Act.Commit => Calls(run).Commit(game, player, fresh),
            Act.Reveal => Calls(run).Reveal(game, player, held),
            Act.Cancel => Calls(run).Cancel(game, player),
            _ => Calls(run).Claim(game, player),
        };

        if (allowed) Send(run, game, wasRunning && game.Result is not null, Call);
        else Call().ShouldRevert();

        if (!allowed && step.Act == Act.PlayOn && act != Act.Claim) Play(run, game, step with { Act = Act.Claim });
    }

    private static (Act, int Seat) NextFor(ModelGame game, int seat) => (
        !game.Joined ? Act.Join : game.IsDecided ? Act.Claim : game.BothCommitted ? Act.Reveal : Act.Commit,
        game.HasActed(seat) ? 1 - seat : seat);

    private bool BusyElsewhere(Actor player, ModelGame? here) => kind == GameKind.Game && games.Any(game =>
        game != here && game.Result is null
        && (game.Players[0] == player || (game.Joined && game.Players[1] == player)));

    private void Send(FuzzRun run, ModelGame game, bool ends, Func<FuzzCall> call)
    {
        FuzzValue<BigInteger>[] before = ends ? [run.Balance(game.Players[0]), run.Balance(game.Players[1])] : [];
        call().ShouldSucceed();
        Calls(run).ShouldAgreeWith(game);
        if (!ends) return;

        run.Count($"ended with {game.Result}");
        var payouts = game.Payouts(feePercent);
        Fees += (game.Joined ? 2 : 1) * game.Stake - payouts[0] - payouts[1];
        foreach (var (player, payout, balance) in game.Players.Zip(payouts, before))
            ShouldGain(run, player, balance, Pay(player, payout));
    }

    private static void ShouldGain(FuzzRun run, Actor player, FuzzValue<BigInteger> before, BigInteger gain) =>
        run.Balance(player).Then(after => (after - before.Value).ShouldBe(gain, $"the gain of {player}"));

    /// <summary>
    /// What reaches the player's own balance. One that re-enters collects its earlier credit as well.
    /// </summary>
    private BigInteger Pay(Actor player, BigInteger amount)
    {
        if (refusing.Contains(player))
        {
            credits[player] += amount;
            return 0;
        }

        if (amount != 0 && reentering.Contains(player)) (amount, credits[player]) = (amount + credits[player], 0);
        return amount;
    }

    // Every game inherits the same payment calls, so Game's messages reach them all.
    private void Withdraw(FuzzRun run, Actor player)
    {
        var (payee, credit) = (player.Node.Accounts[0], credits[player]);
        run.Query<BigInteger>(driver.Address, new OwedFunction { Player = player }).ShouldBe(credit);
        var before = run.Balance(payee);
        var withdrawal = run.Send(player, driver.Address, new WithdrawFunction { To = payee });
        if (credit == 0) withdrawal.ShouldRevertWith<NothingOwedError>();
        ShouldGain(run, payee, before, credit);
        credits[player] = 0;
    }

    private void ChangeConduct(FuzzRun run, Step step)
    {
        ReceiverBehavior[] choices =
            [ReceiverBehavior.Revert, ReceiverBehavior.BurnGas, ReceiverBehavior.ReturnHugeData];
        var (hostile, choice) = (players.OfType<HostileReceiver>().ElementAt(step.Seat), step.Detail % 4);
        refusing.Remove(hostile);
        reentering.Remove(hostile);
        if (choice == 3)
        {
            reentering.Add(hostile);
            run.ReenterWith(hostile, driver.Address, new WithdrawFunction { To = hostile });
            return;
        }

        if (choice < 2) refusing.Add(hostile);
        run.SetBehavior(hostile, choices[choice]);
    }
}
