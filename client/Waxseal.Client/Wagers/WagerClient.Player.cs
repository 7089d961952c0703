using Microsoft.Extensions.Logging;
using Waxseal.Contracts.Wager.ContractDefinition;

namespace Waxseal.Client.Wagers;

// What the chain shows of the player, whatever the vault has.
public sealed partial class WagerClient
{
    /// <summary>
    /// The running wagers that the player hosts, and that the ledger does not list. Logs are searched only if a slot
    /// holds terms that no listed wager has.
    /// </summary>
    internal async Task<IReadOnlyList<WagerState>> FindUnlistedAsync(CancellationToken cancellationToken)
    {
        var (address, reader) = await LocateAsync(cancellationToken).ConfigureAwait(false);
        var listed = (await connection.Games.ListAsync(cancellationToken).ConfigureAwait(false))
            .Where(game => game.Contract == address)
            .Select(game => game.Id)
            .ToHashSet();
        var known = (await new WagerSeats(connection, address).ListAsync(cancellationToken).ConfigureAwait(false))
            .Where(seat => listed.Contains(seat.Terms.Id))
            .ToList();
        var strays = new HashSet<int>();

        // The client takes the lowest slots first.
        for (var (first, isUsed) = (0, true); isUsed && first <= ushort.MaxValue; first += SlotsPerRead)
        {
            var indexes = Enumerable.Range(first, SlotsPerRead).ToList();
            var slots = await connection.QueryTogetherAsync(indexes, ReadAsync).ConfigureAwait(false);
            isUsed = slots.Any(slot => slot.Phase != 0);
            strays.UnionWith(indexes.Zip(slots)
                .Where(each => !each.Second.Deadline.IsZero && !known.Any(own => own.Terms.Matches(each.Second.Digest)))
                .Select(each => each.First));
        }

        if (strays.Count == 0)
            return [];
        var offers = await reader.OffersOfAsync(connection.Player, null, cancellationToken).ConfigureAwait(false);
        var latest = offers.Where(terms => strays.Contains(terms.Slot)).Reverse().DistinctBy(terms => terms.Slot);
        var wagers = await Task.WhenAll(latest.Select(terms => FindAsync(reader, terms, cancellationToken)))
            .ConfigureAwait(false);
        return [.. wagers.OfType<WagerState>().Where(wager => !wager.IsOver && !listed.Contains(wager.Id))];

        Task<SlotOfOutputDTO> ReadAsync(int index) =>
            reader.SlotAsync(connection.Player, index, null, cancellationToken);
    }

    /// <summary>Does what it can for a wager that the ledger does not list.</summary>
    /// <returns>Null if it is left alone, as another machine may have its secret.</returns>
    internal async Task<WagerResult?> RecoverAsync(WagerState wager, CancellationToken cancellationToken)
    {
        var seats = new WagerSeats(connection, wager.Terms.Contract);
        if (await seats.FindAsync(wager.Id, cancellationToken).ConfigureAwait(false) is not null)
            return await FinishAsync(wager.Id, progress: null, cancellationToken).ConfigureAwait(false);
        if (await connection.GetTimeAsync(cancellationToken).ConfigureAwait(false) > wager.Deadline)
        {
            var settled = await SettleAsync(wager.Terms, cancellationToken).ConfigureAwait(false);
            return await CollectAsync(settled, cancellationToken).ConfigureAwait(false);
        }

        connection.Logger.LogWarning(
            "This vault did not stake on wager {Id}, so it is left alone until it can be settled.", wager.Id);
        return null;
    }
}
