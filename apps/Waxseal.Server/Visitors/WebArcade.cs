using System.Net;
using Waxseal.Client.Arcade;
using Waxseal.Hosting;
using Waxseal.Primitives;
using Waxseal.Server.Sponsoring;

namespace Waxseal.Server.Visitors;

/// <summary>
/// What a visitor can see and do. An action is only recorded here, with its gas reserved, and the worker carries it
/// out. Each returns null if it was recorded, or if its turn has passed, as that of a form sent twice has.
/// </summary>
internal sealed partial class WebArcade(
    WaxsealConnector connector,
    VisitorStore store,
    VisitorSecrets secrets,
    Budgets budgets,
    VisitorWorker worker)
{
    // Less than any account costs to create, so it binds only while creations fail and their gas is given back.
    private const long GasForEachRecord = 100_000;

    /// <summary>Reads the vault, and never waits for the node.</summary>
    public async Task<ArcadeView> ViewAsync(VisitorId id, CancellationToken cancellationToken = default)
    {
        var visitor = await store.FindAsync(id, cancellationToken);
        if (visitor is { Player: not null, IsBusy: false })
            worker.KeepFresh(id);

        var limits = await budgets.GetLimitsAsync(cancellationToken);
        var left = await budgets.GetLeftAsync(MetersOf(id, visitor, limits), cancellationToken);
        var canPlay = left >= GasLimits.Of(ActionKind.Challenge) * limits.GasScale;
        var delay = visitor.IsBusy && worker.IsDelayed(id)
            ? "The server cannot get this through to the chain just now. It keeps trying, even if you leave."
            : null;
        return new(
            visitor.Turn,
            visitor.Player?.ToView(),
            visitor.Match?.ToView(visitor.Match.Hand is { } hand ? secrets.OpenHand(id, hand).Move : null),
            visitor.Pending?.Kind,
            delay ?? visitor.Error,
            new(left, limits.VisitorGas, canPlay, budgets.RenewsAt));
    }

    /// <summary>Other visitors' matches that wait for an opponent, newest first.</summary>
    public async Task<IReadOnlyList<ChallengeView>> ListChallengesAsync(
        VisitorId id, CancellationToken cancellationToken = default)
    {
        var own = (await store.FindAsync(id, cancellationToken)).Player?.Account;
        return [.. (await store.ListChallengesAsync(cancellationToken)).Where(each => each.Creator != own)];
    }

    /// <summary>Makes the visitor's account and monster. With no parts, the contract draws them.</summary>
    public Task<Refusal?> StartAsync(
        VisitorId id, PieceParts? parts, IPAddress? from, CancellationToken cancellationToken = default) =>
        ActAsync(id, async (visitor, edit, limits) =>
        {
            if (visitor.Player is not null || visitor.Pending is not null)
                return visitor;

            visitor = visitor with { Group = visitor.Group ?? Budgets.GroupOf(from) };
            visitor = await PlaceAsync(id, visitor, new(ActionKind.Start) { Parts = parts }, edit, cancellationToken);
            if (visitor.Key is not null)
                return visitor;

            Meter address = new(
                $"addresses/{Budgets.NetworkOf(from)}",
                limits.NewVisitors,
                "Too many players have started from your address today. Come back after midnight, UTC.");
            Meter everyone = new(
                "started",
                limits.DailyGas / GasForEachRecord,
                "Too many players have started today. Come back after midnight, UTC.");
            await budgets.ReserveAsync(edit, 1, [address, everyone], cancellationToken);
            return visitor with { Key = secrets.NewKey(id) };
        }, cancellationToken);

    public Task<Refusal?> PlayHouseAsync(
        VisitorId id, long turn, Move move, CancellationToken cancellationToken = default) =>
        OrderAsync(id, turn, _ => new(ActionKind.PlayHouse) { Hand = HandOf(id, move) }, cancellationToken);

    /// <summary>Opens a match for anyone. With no move, the visitor chooses one once somebody has joined.</summary>
    public Task<Refusal?> ChallengeAsync(
        VisitorId id, long turn, Move? move, CancellationToken cancellationToken = default) =>
        OrderAsync(id, turn, _ => new(ActionKind.Challenge) { Hand = HandOf(id, move) }, cancellationToken);

    public Task<Refusal?> JoinAsync(
        VisitorId id, long turn, long matchId, Move? move, CancellationToken cancellationToken = default) =>
        OrderAsync(
            id,
            turn,
            _ => matchId > 0
                ? new(ActionKind.Join) { MatchId = matchId, Hand = HandOf(id, move) }
                : throw Invalid("There is no such match."),
            cancellationToken);

    public Task<Refusal?> BuyDuckAsync(
        VisitorId id, long turn, long maxPrice, CancellationToken cancellationToken = default) =>
        OrderAsync(
            id,
            turn,
            player =>
                maxPrice < 0 ? throw Invalid("A price cannot be negative.")
                : player.Tickets < Math.Min(player.DuckPrice, maxPrice)
                    ? throw NotNow($"The duck costs {player.DuckPrice} tickets, and you have {player.Tickets}.")
                    : new(ActionKind.BuyDuck) { MaxPrice = maxPrice },
            cancellationToken);

    /// <summary>Chooses the move, which cannot then be changed. The server commits it and reveals it.</summary>
    public Task<Refusal?> SealAsync(
        VisitorId id, long turn, Move move, CancellationToken cancellationToken = default) =>
        InMatchAsync(
            id,
            turn,
            (visitor, match) => match is { Hand: null, Step: MatchStep.YourMove or MatchStep.WaitingForOpponent }
                ? visitor with { Match = match with { Hand = HandOf(id, move) } }
                : throw NotNow("This match is not waiting for your move."),
            cancellationToken);

    public Task<Refusal?> CancelAsync(VisitorId id, long turn, CancellationToken cancellationToken = default) =>
        InMatchAsync(
            id,
            turn,
            (visitor, match) => match.ToView(null).CanCancel
                ? visitor with { Pending = new(ActionKind.Cancel) }
                : throw NotNow("It is too late to leave this match."),
            cancellationToken);

    // Visitors cost nothing to make, and last for ever, so those from one address share a budget too.
    private static Meter[] MetersOf(VisitorId id, Visitor visitor, Limits limits) =>
    [
        Budgets.Everyone(limits),
        new($"visitors/{id}", limits.VisitorGas, "You have used today's free gas. Come back after midnight, UTC."),
        new(
            $"groups/{visitor.Group ?? "none"}",
            limits.AddressGas,
            "Players from your address have used today's free gas. Come back after midnight, UTC."),
    ];

    private static Player RequireFree(Visitor visitor) => visitor switch
    {
        { Player: null } => throw NotNow("Get a monster first."),
        { Key: null } => throw NotNow("Your wallet owns this account, and the server can no longer act for it."),
        { IsBusy: true } => throw NotNow("Finish what you are doing first."),
        _ => visitor.Player,
    };

    private static RefusedException NotNow(string message) => new(new(RefusalKind.NotNow, message));

    private static RefusedException Invalid(string message) => new(new(RefusalKind.Invalid, message));

    private string? HandOf(VisitorId id, Move? move) => move switch
    {
        null => null,
        Move.Rock or Move.Paper or Move.Scissors => secrets.NewHand(id, move.Value),
        _ => throw Invalid("A move is rock, paper or scissors."),
    };

    private Task<Refusal?> OrderAsync(
        VisitorId id, long turn, Func<Player, Order> order, CancellationToken cancellationToken) =>
        ActAsync(
            id,
            async (visitor, edit, _) => turn < visitor.Turn
                ? visitor
                : await PlaceAsync(id, visitor, order(RequireFree(visitor)), edit, cancellationToken),
            cancellationToken);

    // These need no budget: the match's reservation covers them.
    private Task<Refusal?> InMatchAsync(
        VisitorId id, long turn, Func<Visitor, Match, Visitor> change, CancellationToken cancellationToken) =>
        ActAsync(
            id,
            (visitor, _, _) => Task.FromResult(
                turn < visitor.Turn ? visitor
                : visitor is { Pending: null, Match: { Result: null } match }
                    ? change(visitor, match) with { Turn = visitor.Turn + 1, Error = null }
                    : throw NotNow("You are not in a match that is waiting for you.")),
            cancellationToken);

    private async Task<Visitor> PlaceAsync(
        VisitorId id, Visitor visitor, Order order, VaultEdit edit, CancellationToken cancellationToken)
    {
        var limits = await budgets.GetLimitsAsync(cancellationToken);
        var gas = GasLimits.Of(order.Kind) * limits.GasScale;
        var reservation = await budgets.ReserveAsync(edit, gas, MetersOf(id, visitor, limits), cancellationToken);
        return visitor with { Turn = visitor.Turn + 1, Pending = order, Reservation = reservation, Error = null };
    }

    private async Task<Refusal?> ActAsync(
        VisitorId id, Func<Visitor, VaultEdit, Limits, Task<Visitor>> change, CancellationToken cancellationToken)
    {
        var limits = await budgets.GetLimitsAsync(cancellationToken);
        try
        {
            await store.UpdateAsync(id, (visitor, edit) => change(visitor, edit, limits), cancellationToken);
            worker.Wake();
            return null;
        }
        catch (RefusedException refused)
        {
            return refused.Refusal;
        }
        catch (OverBudgetException over)
        {
            return new(RefusalKind.OverBudget, over.Message);
        }
    }

    private sealed class RefusedException(Refusal refusal) : Exception(refusal.Message)
    {
        public Refusal Refusal => refusal;
    }
}
