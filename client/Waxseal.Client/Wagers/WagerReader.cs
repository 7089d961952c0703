using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.Wager.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Wagers;

/// <summary>The chain shows no such wager, or not the player's stake in it.</summary>
internal sealed class WagerNotFoundException(string message) : WaxsealException(message);

/// <summary>
/// Reads wagers. While one runs, its slot has all of it but the address of a guest who took an open seat, so most
/// reads need no logs.
/// </summary>
/// <param name="connection">The chain.</param>
/// <param name="contract">The contract, and the first block in which to search for events.</param>
internal sealed class WagerReader(ChainConnection connection, DeployedContract contract)
{
    private long ChainId => connection.Network.ChainId;

    public WagerReader From(long block) => new(connection, contract with { Block = block });

    public Task<SlotOfOutputDTO> SlotAsync(Address host, int index, long? block, CancellationToken cancellationToken) =>
        connection.QueryAsync<SlotOfFunction, SlotOfOutputDTO>(
            contract.Address, new() { Host = host, Index = (ushort)index }, block, cancellationToken);

    /// <summary>The wager after a block; null if that block does not show it.</summary>
    /// <exception cref="LogSearchUnavailableException">Only logs could say why the slot has other terms.</exception>
    public async Task<WagerState?> ReadAsync(WagerTerms terms, long block, CancellationToken cancellationToken)
    {
        var slot = await SlotAsync(terms.Host, terms.Slot, block, cancellationToken).ConfigureAwait(false);
        if (StateIn(slot, [terms]) is { } plain)
            return plain;
        if (slot.NextRound != 0 && (long)slot.NextRound <= terms.Round)
            return null;

        var history = await HistoryAsync(terms.Id, block, cancellationToken).ConfigureAwait(false);
        if (StateIn(slot, history.FormsOf(terms)) is { } seated)
            return seated;

        // A node may be late with the log of a seat. An end under the same id must not then stop the host's reveal.
        return terms.Guest is null && !slot.Deadline.IsZero
            && !(await OffersOfAsync(terms.Host, block, cancellationToken).ConfigureAwait(false))
                .Exists(later => later.Slot == terms.Slot && later.Round > terms.Round)
                ? null
                : history.EndOf(terms);
    }

    /// <summary>Adds the moves of a wager that has ended, if the node can find them.</summary>
    public async Task<WagerState> WithMovesAsync(WagerState wager, long block, CancellationToken cancellationToken)
    {
        if (!wager.IsOver || wager.GuestMove is not null || wager.Phase is WagerPhase.Lapsed or WagerPhase.Unknown)
            return wager;
        try
        {
            var history = await HistoryAsync(wager.Id, block, cancellationToken).ConfigureAwait(false);
            return wager with { GuestMove = history.GuestMove, HostMove = history.HostMove };
        }
        catch (LogSearchUnavailableException)
        {
            return wager;
        }
    }

    public async Task<WagerTerms> FindTermsAsync(long id, CancellationToken cancellationToken) =>
        (await HistoryAsync(id, null, cancellationToken).ConfigureAwait(false)).Offers switch
        {
            [var only] => only,
            [] => throw new WagerNotFoundException($"There is no wager with id {id}."),
            _ => throw new WaxsealException($"Several wagers have the id {id}. Name the one you mean by its offer."),
        };

    public async Task<List<WagerTerms>> OffersOfAsync(Address host, long? block, CancellationToken cancellationToken)
    {
        var history = new WagerHistory();
        object?[] topics = [LogReader.TopicOf<WagerOpenedEventDTO>(), null, host];
        await foreach (var log in Search(topics, block, cancellationToken).ConfigureAwait(false))
            history.Add(ChainId, log);
        return history.Offers;
    }

    /// <summary>Every wager, newest first. Only those that are running are read from their slots.</summary>
    public async Task<IReadOnlyList<WagerState>> ListAsync(long block, CancellationToken cancellationToken)
    {
        var histories = new OrderedDictionary<long, WagerHistory>();
        await foreach (var log in Search([WagerHistory.Topics], block, cancellationToken).ConfigureAwait(false))
        {
            histories.TryAdd(WagerHistory.IdOf(log), new());
            histories[WagerHistory.IdOf(log)].Add(ChainId, log);
        }

        var offers = histories.Values.SelectMany(history => history.Offers.Select(terms => (terms, history)));
        var wagers = await connection.QueryTogetherAsync(offers.Reverse(), async offer =>
        {
            var (terms, history) = offer;
            if (history.Offers.Count == 1 && history.EndOf(terms) is { } ended)
                return ended;
            var slot = await SlotAsync(terms.Host, terms.Slot, block, cancellationToken).ConfigureAwait(false);
            return StateIn(slot, history.FormsOf(terms));
        }).ConfigureAwait(false);
        return [.. wagers.OfType<WagerState>()];
    }

    private static WagerState? StateIn(SlotOfOutputDTO slot, IEnumerable<WagerTerms> candidates)
    {
        if (candidates.FirstOrDefault(each => each.Matches(slot.Digest)) is not { } terms)
            return null;
        var phase = (WagerPhase)slot.Phase;
        return new(terms, phase, slot.Deadline.IsZero ? null : DateTimeOffset.FromUnixTimeSeconds((long)slot.Deadline))
        {
            GuestMove = phase == WagerPhase.Played ? slot.GuestMove : null,
        };
    }

    private async Task<WagerHistory> HistoryAsync(long id, long? block, CancellationToken cancellationToken)
    {
        var history = new WagerHistory();
        await foreach (var log in Search([WagerHistory.Topics, id], block, cancellationToken).ConfigureAwait(false))
            history.Add(ChainId, log);
        return history;
    }

    private IAsyncEnumerable<Nethereum.RPC.Eth.DTOs.FilterLog> Search(
        object?[] topics, long? block, CancellationToken cancellationToken) =>
        connection.Logs.ReadAsync(
            [contract.Address], topics, Math.Min(contract.Block, block ?? long.MaxValue), block, cancellationToken);
}
