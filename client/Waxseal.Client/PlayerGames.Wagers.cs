using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Client.Wagers;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

// Wagers, which have no table and may be in any token.
public sealed partial class PlayerGames
{
    /// <summary>What <c>Wager</c> contracts could not pay the player. <see cref="WagerClient"/> withdraws it.</summary>
    public async Task<IReadOnlyList<WagerCredit>> GetWagerCreditsAsync(CancellationToken cancellationToken = default)
    {
        var credits = new List<WagerCredit>();
        foreach (var address in await WagerContractsAsync(cancellationToken).ConfigureAwait(false))
        {
            var client = new WagerClient(connection, address);
            credits.AddRange(await client.GetCreditsAsync(cancellationToken).ConfigureAwait(false));
        }

        return credits;
    }

    /// <summary>The running wagers that the player hosts, and that the vault does not list.</summary>
    private async Task<IReadOnlyList<WagerState>> FindStrayWagersAsync(CancellationToken cancellationToken)
    {
        var strays = new List<WagerState>();
        foreach (var address in await WagerContractsAsync(cancellationToken).ConfigureAwait(false))
        {
            var client = new WagerClient(connection, address);
            try
            {
                // A stake that is being confirmed has a slot on the chain before it has an id in the vault.
                if (!await _ledger.IsEnteringAsync(address, cancellationToken).ConfigureAwait(false))
                    strays.AddRange(await client.FindUnlistedAsync(cancellationToken).ConfigureAwait(false));
            }
            catch (WaxsealException error) when (error is not NodeUnreachableException)
            {
                connection.Logger.LogWarning(
                    "{Contract} was not searched for your wagers: {Cause}", address, error.Message);
            }
        }

        return strays;
    }

    /// <summary>Plays each such wager whose move is in the vault, and settles any other that is due.</summary>
    private async Task<ResumeOutcome?[]> RecoverWagersAsync(bool hasListedGames, CancellationToken cancellationToken)
    {
        IReadOnlyList<WagerState> strays;
        try
        {
            strays = await FindStrayWagersAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (NodeUnreachableException) when (hasListedGames)
        {
            // The search for other games has said so.
            return [];
        }

        return await Task.WhenAll(strays.Select(wager => _ledger.ResumeAsync(
            WagerKind.Listing(wager.Terms),
            async (_, token) => await new WagerClient(connection, wager.Terms.Contract).RecoverAsync(wager, token)
                .ConfigureAwait(false),
            cancellationToken))).ConfigureAwait(false);
    }

    private async Task<IReadOnlyList<Address>> WagerContractsAsync(CancellationToken cancellationToken)
    {
        var recorded = connection.Contracts.ReadRecord()?.Contracts.GetValueOrDefault(WagerKind.ContractName)?.Address;
        var played = await _ledger.ListContractsAsync(cancellationToken).ConfigureAwait(false);
        var candidates = played.Union(new[] { recorded, Contract }.OfType<Address>()).ToList();
        var matches = await Task.WhenAll(candidates.Select(each => IsWagerAsync(each, cancellationToken)))
            .ConfigureAwait(false);
        return [.. candidates.Where((_, index) => matches[index])];
    }

    private async Task<bool> IsWagerAsync(Address address, CancellationToken cancellationToken) =>
        ContractCatalog
            .Identify(await ExpectedCode.ReadAsync(connection, address, cancellationToken).ConfigureAwait(false))
            ?.Name == WagerKind.ContractName;
}
