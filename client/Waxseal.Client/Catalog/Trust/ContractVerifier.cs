using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Deployment;

/// <summary>How far a contract is checked.</summary>
internal enum Scrutiny
{
    /// <summary>Its own code, immutables apart: enough to read it, and to finish a game that is staked.</summary>
    Code,

    /// <summary>Everything but the links in storage, which a deployment in progress has yet to set.</summary>
    Construction,

    /// <summary>Its wiring and its creation, and those of all that it links to.</summary>
    Full,
}

/// <summary>
/// Checks contracts, once for a connection. Tasks that ask together share one check, and only a pass is remembered.
/// </summary>
internal sealed class ContractVerifier(
    ChainConnection chain, IReadOnlyList<CatalogEntry> catalog, CreationFinder creations)
{
    private readonly Dictionary<(string Name, Address Address, Scrutiny Scrutiny), Task<Pass?>> _checks = [];
    private readonly ConcurrentDictionary<Address, bool> _warned = new();

    /// <returns>The block that the contract was created in, if that was confirmed.</returns>
    /// <exception cref="UntrustedContractException">It is shown not to be what it is said to be.</exception>
    public async Task<long?> VerifyAsync(
        string name, Address address, Scrutiny scrutiny, CancellationToken cancellationToken)
    {
        Task<Pass?>? check;
        lock (_checks)
        {
            if (!_checks.TryGetValue((name, address, scrutiny), out check) || check.IsCompleted)
            {
                var earlier = check is { IsCompletedSuccessfully: true } ? check.Result : null;
                if (earlier is { Anchor: null })
                    return earlier.Block;
                _checks[(name, address, scrutiny)] = check = CheckAsync(name, address, scrutiny, earlier);
            }
        }

        return (await check.WaitAsync(cancellationToken).ConfigureAwait(false))?.Block;
    }

    // Shared by its callers, so none of them can cancel it. Null means that it passed, and must not be cached.
    private async Task<Pass?> CheckAsync(string name, Address address, Scrutiny scrutiny, Pass? earlier)
    {
        if (scrutiny == Scrutiny.Code)
        {
            // A local chain can be rolled back, and something else deployed in the same place.
            await Inspection.RecogniseAsync(chain, catalog, name, address, CancellationToken.None)
                .ConfigureAwait(false);
            return chain.IsLocal ? null : new Pass(null, null);
        }

        if (earlier?.Anchor is { } anchor && await StandsAsync(anchor).ConfigureAwait(false))
            return earlier;

        var inspection = new Inspection(chain, catalog, creations, scrutiny == Scrutiny.Full, CancellationToken.None);
        await inspection.RunAsync(name, address).ConfigureAwait(false);
        Warn(inspection);
        if (inspection.Unchecked.Any(each => each.Search.WasInterrupted))
            return null;

        var head = await chain.Node.GetBlockAsync().ConfigureAwait(false);
        var isSettled = !chain.IsLocal
            && inspection.Created.Values.All(block => block + chain.Confirmations - 1 <= head.Number);
        return new Pass(inspection.Created.TryGetValue(address, out var made) ? made : null, isSettled ? null : head);
    }

    private async Task<bool> StandsAsync(BlockHeader anchor)
    {
        try
        {
            return (await chain.Node.FindBlockAsync(anchor.Number).ConfigureAwait(false))?.Hash == anchor.Hash;
        }
        catch (NodeRefusedException)
        {
            return false;
        }
    }

    private void Warn(Inspection inspection)
    {
        var contracts = inspection.Unchecked.Where(each => _warned.TryAdd(each.Address, true))
            .Select(each => $"the {each.Name} at {each.Address}")
            .ToList();
        if (contracts.Count > 0)
        {
            chain.Logger.LogWarning(
                "The creation of {Contracts} cannot be checked. The code is ours, but another constructor could have "
                + "planted a credit or a back door in storage. Go on only if you trust whoever deployed it, or use a "
                + "record with the creating transaction and a node that has it, or an archive node with traces.",
                string.Join(" and ", contracts));
        }
    }

    /// <param name="Block">The contract's creation, if that was confirmed.</param>
    /// <param name="Anchor">A block that must still be in the chain for the pass to hold; null once final.</param>
    private sealed record Pass(long? Block, BlockHeader? Anchor);
}
