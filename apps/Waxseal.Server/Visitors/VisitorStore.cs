using Waxseal.Client;
using Waxseal.Client.Vault;
using Waxseal.Hosting;
using Waxseal.Server.Sponsoring;

namespace Waxseal.Server.Visitors;

/// <summary>Marks a visitor for whom there is work. It changes whenever there may be more.</summary>
/// <param name="Turn">The visitor's.</param>
/// <param name="IsNew">Whether the work has yet to begin, and so has no deadline.</param>
/// <param name="Deadline">The match's, by the chain's clock.</param>
internal sealed record BusyMark(long Turn, bool IsNew, DateTimeOffset? Deadline);

/// <summary>
/// Visitors in the vault. One write changes a visitor, the budgets and the lists of busy visitors and open challenges,
/// so no crash can leave them at odds.
/// </summary>
internal sealed class VisitorStore(WaxsealConnector connector, Budgets budgets)
{
    private const int MostChallenges = 50;

    public async Task<Visitor> FindAsync(VisitorId id, CancellationToken cancellationToken)
    {
        var chain = await connector.GetConnectionAsync(cancellationToken);
        return await ServerRecords.FindAsync<Visitor>(chain.Vault, KeyOf(chain, id), cancellationToken) ?? new();
    }

    public Task<Visitor> UpdateAsync(
        VisitorId id, Func<Visitor, Visitor> change, CancellationToken cancellationToken) =>
        UpdateAsync(id, (visitor, _) => Task.FromResult(change(visitor)), cancellationToken);

    /// <summary>Changes a visitor under their lock. If <paramref name="change"/> throws, nothing changes.</summary>
    public async Task<Visitor> UpdateAsync(
        VisitorId id, Func<Visitor, VaultEdit, Task<Visitor>> change, CancellationToken cancellationToken)
    {
        var chain = await connector.GetConnectionAsync(cancellationToken);
        var key = KeyOf(chain, id);
        using var edit = new VaultEdit(chain.Vault);
        await edit.LockAsync(key, cancellationToken);
        var before = await edit.ReadAsync<Visitor>(key, cancellationToken) ?? new();
        var after = await change(before, edit);
        if (ReferenceEquals(after, before))
            return before;

        if (after is { IsBusy: false, Sending: null, Reservation: { } reservation })
        {
            // A failing node can cut off any number of sends before they are signed, which must not use up the day.
            var used = Math.Max(after.Spent, Math.Min(after.Spent + after.InDoubt, reservation.Amount));
            await budgets.CloseAsync(edit, reservation, used, cancellationToken);
            after = after with { Reservation = null, Spent = 0, InDoubt = 0 };
        }

        if (edit.Put(key, after))
        {
            Mark(chain, edit, id, before, after);
            await edit.CommitAsync(cancellationToken);
        }

        return after;
    }

    /// <summary>A mark that cannot be read is null, and its visitor's own record says what is wrong.</summary>
    public async Task<Dictionary<VisitorId, BusyMark?>> ListBusyAsync(CancellationToken cancellationToken)
    {
        var chain = await connector.GetConnectionAsync(cancellationToken);
        var prefix = chain.Folder("server", "busy").KeyOf("");
        return (await chain.Vault.ListAsync(new VaultRange(prefix), cancellationToken))
            .ToDictionary(entry => new VisitorId(entry.Key[prefix.Length..]), TryRead<BusyMark>);
    }

    /// <summary>The newest open challenges, first.</summary>
    public async Task<IEnumerable<ChallengeView>> ListChallengesAsync(CancellationToken cancellationToken)
    {
        var chain = await connector.GetConnectionAsync(cancellationToken);
        var newest = new VaultRange(
            chain.Folder("server", "challenges").KeyOf(""), Limit: MostChallenges, Descending: true);
        return (await chain.Vault.ListAsync(newest, cancellationToken)).Select(TryRead<ChallengeView>)
            .OfType<ChallengeView>();
    }

    private static string KeyOf(WaxsealConnection chain, VisitorId id) =>
        chain.Folder("server", "visitors").KeyOf(id.Hash);

    private static T? TryRead<T>(VaultEntry entry)
        where T : class
    {
        try
        {
            return ServerRecords.Read<T>(entry);
        }
        catch (VaultException)
        {
            return null;
        }
    }

    private static void Mark(WaxsealConnection chain, VaultEdit edit, VisitorId id, Visitor before, Visitor after)
    {
        var live = after.Match is { Result: null } ? after.Match : null;
        edit.Mark(
            chain.Folder("server", "busy").KeyOf(id.Hash),
            after.IsBusy ? new BusyMark(after.Turn, live is null && after.Sending is null, live?.Deadline) : null);

        if (before.Match is { } earlier)
            edit.Mark<ChallengeView>(ChallengeKey(earlier), null);
        if (live is { Step: MatchStep.WaitingForOpponent, EndsAt: { } endsAt } && after.Pending is null)
            edit.Mark(ChallengeKey(live), new ChallengeView(live.Id, live.Own.Player, live.Own.Piece!, endsAt));
        if (after.Player is { } player)
            edit.Mark(Relay.HeldKey(chain, player.Account), after.Key is null ? null : new Held());

        // With the account in it, no visitor's write can touch another's challenge.
        string ChallengeKey(Match match) =>
            chain.Folder("server", "challenges").KeyOf($"{VaultFolder.Sortable(match.Id)}-{match.Own.Player}");
    }

    private sealed record Held;
}
