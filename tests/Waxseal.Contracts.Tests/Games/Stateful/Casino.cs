using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

internal enum Act { Open, PlayOn, Join, Commit, Reveal, Claim, Cancel, Withdraw, Wait, ChangeConduct }

/// <summary>
/// One random step. <c>PlayOn</c> is whatever its game needs next; the others are tried whether legal or not.
/// </summary>
internal sealed record Step(Act Act, int Pick, int Seat, int Detail);

/// <summary>Runs steps on a contract and on the model together, and fails as soon as they differ.</summary>
internal sealed class Casino(DevNode node, GameKind kind, Driver driver, Actor[] players, int feePercent)
{
    private readonly List<ModelGame> games = [];
    private readonly Dictionary<Actor, BigInteger> credits =
        players.ToDictionary(player => player, _ => BigInteger.Zero);
    private readonly HashSet<Actor> refusing = [];
    private readonly HashSet<Actor> reentering = [];
    private int salts;

    public BigInteger Fees { get; private set; }

    public IReadOnlyList<ModelGame> Games => games;

    public async Task RunAsync(Step step)
    {
        var running = games.Where(game => game.Result is null).ToList();
        var pool = step.Act == Act.PlayOn || step.Detail % 4 != 0 ? running : games;
        var player = players[step.Pick % players.Length];
        await (step.Act switch
        {
            Act.Withdraw => WithdrawAsync(player),
            Act.Wait => node.AdvanceTimeAsync(TimeSpan.FromSeconds(1 + step.Detail % 700)),
            Act.ChangeConduct =>
                ChangeConductAsync(players.OfType<HostileReceiver>().ElementAt(step.Seat), step.Detail),
            _ when step.Act == Act.Open || pool.Count == 0 => OpenAsync(player, step),
            _ => ActAsync(pool[step.Pick % pool.Count], step),
        });

        var due = games.Select(game => game.Held).Concat(credits.Values).Aggregate(Fees, BigInteger.Add);
        (await node.GetBalanceAsync(driver.Address)).ShouldBe(due, $"after {step}");
    }

    /// <summary>One honest player ends every game, with nobody's help, and everyone collects.</summary>
    public async Task CloseAsync()
    {
        await node.AdvanceTimeAsync(TimeSpan.FromDays(2));
        foreach (var game in games.Where(game => game.Result is null))
        {
            game.Claim(await node.GetTimeAsync() + 1).ShouldBeTrue();
            await SendAsync(game, true, () => driver.ClaimAsync(game.Id, players[0]));
        }

        foreach (var player in players) await WithdrawAsync(player);
    }

    private async Task OpenAsync(Actor creator, Step step)
    {
        var opponent = players.Where(player => player != creator).ElementAt(step.Detail % (players.Length - 1));
        // Stakes differ, so that Game never pairs a creator with someone else's waiting game.
        var stake = BigInteger.Pow(10, 16) + 7 * games.Count;
        var turns = kind == GameKind.Match ? 1 + 2 * (step.Detail % 3) : 1;
        if (BusyElsewhere(creator, null))
        {
            await driver.CreateAsync(creator, opponent, stake).ShouldRevertWith<AlreadyInGameError>();
            return;
        }

        var id = await driver.OpenAsync(creator, opponent, stake, turns);
        games.Add(new(
            kind, id, [creator, opponent], stake, turns, await node.GetTimeAsync() + (ulong)driver.OpenSeatSeconds));
    }

    private async Task ActAsync(ModelGame game, Step step)
    {
        var (act, seat) = step.Act == Act.PlayOn ? NextFor(game, step.Seat) : (step.Act, step.Seat);
        var player = game.Players[act == Act.Join ? 1 : seat];
        // Game's calls name no id, so this player's call would reach their other game.
        if (act != Act.Claim && BusyElsewhere(player, game)) (act, player) = (Act.Claim, players[0]);

        var now = await node.GetTimeAsync() + 1;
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
        Task<TransactionReceipt> Send() => act switch
        {
            Act.Join => driver.JoinAsync(game.Id, player, game.Stake),
            Act.Commit => driver.CommitAsync(game.Id, player, fresh),
            Act.Reveal => driver.RevealAsync(game.Id, player, held),
            Act.Cancel => driver.CancelAsync(game.Id, player),
            _ => driver.ClaimAsync(game.Id, player),
        };

        if (allowed) await SendAsync(game, wasRunning && game.Result is not null, Send);
        else await Send().ShouldRevert();

        if (!allowed && step.Act == Act.PlayOn && act != Act.Claim) await ActAsync(game, step with { Act = Act.Claim });
    }

    private static (Act, int Seat) NextFor(ModelGame game, int seat) => (
        !game.Joined ? Act.Join : game.IsDecided ? Act.Claim : game.BothCommitted ? Act.Reveal : Act.Commit,
        game.HasActed(seat) ? 1 - seat : seat);

    private bool BusyElsewhere(Actor player, ModelGame? here) => kind == GameKind.Game && games.Any(game =>
        game != here && game.Result is null && (game.Players[0] == player || (game.Joined && game.Players[1] == player)));

    private async Task SendAsync(ModelGame game, bool ends, Func<Task<TransactionReceipt>> send)
    {
        var sent = send();
        if (ends)
        {
            var payouts = game.Payouts(feePercent);
            Fees += (game.Joined ? 2 : 1) * game.Stake - payouts[0] - payouts[1];
            foreach (var (player, payout) in game.Players.Zip(payouts))
                sent = sent.ShouldChangeBalance(player, Pay(player, payout));
        }

        await sent;
        (await driver.ResultAsync(game.Id)).ShouldBe(game.Result);
    }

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

    private async Task WithdrawAsync(Actor player)
    {
        (await driver.OwedAsync(player)).ShouldBe(credits[player]);
        var withdrawal = driver.WithdrawAsync(player, node.Accounts[0]);
        await (credits[player] == 0
            ? (Task)withdrawal.ShouldRevertWith<NothingOwedError>()
            : withdrawal.ShouldChangeBalance(node.Accounts[0], credits[player]));
        credits[player] = 0;
    }

    private async Task ChangeConductAsync(HostileReceiver hostile, int detail)
    {
        ReceiverBehavior[] choices =
            [ReceiverBehavior.Revert, ReceiverBehavior.BurnGas, ReceiverBehavior.ReturnHugeData];
        refusing.Remove(hostile);
        reentering.Remove(hostile);
        if (detail % 4 == 3)
        {
            reentering.Add(hostile);
            await hostile.ReenterWithAsync(driver.Address, new WithdrawFunction { To = hostile });
            return;
        }

        if (detail % 4 < 2) refusing.Add(hostile);
        await hostile.SetBehaviorAsync(choices[detail % 4]);
    }
}
