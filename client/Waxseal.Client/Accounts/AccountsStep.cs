using Waxseal.Client.Deployment;
using Waxseal.Contracts.AccountLinks.ContractDefinition;
using Waxseal.Contracts.AccountRelay.ContractDefinition;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Contracts.PlayerAccountFactory.ContractDefinition;

namespace Waxseal.Client.Accounts;

internal sealed class AccountsStep : IDeploymentStep
{
    public const string Links = "AccountLinks";
    public const string Implementation = "PlayerAccount";
    public const string Factory = "PlayerAccountFactory";
    public const string Relay = "AccountRelay";

    public IReadOnlyList<string> Contracts => [Links, Implementation, Factory, Relay];

    /// <summary>The contract's name in a key of the record, which for an older version is NAME-VERSION.</summary>
    public static string NameIn(string key) =>
        key.Split('-', 2) is [var name, var version] && Version.TryParse(version, out _) ? name : key;

    public async Task DeployAsync(DeploymentRun run)
    {
        await SetOlderVersionsAsideAsync(run).ConfigureAwait(false);
        var links = await run.DeployAsync(new AccountLinksDeployment()).ConfigureAwait(false);
        var account = await run.DeployAsync(new PlayerAccountDeployment { AccountLinks = links.Address })
            .ConfigureAwait(false);
        await run.DeployAsync(new PlayerAccountFactoryDeployment { PlayerAccount = account.Address })
            .ConfigureAwait(false);
        await run.DeployAsync(new AccountRelayDeployment()).ConfigureAwait(false);
    }

    // Accounts go on using the older contracts for ever, so the record keeps them.
    private static async Task SetOlderVersionsAsideAsync(DeploymentRun run)
    {
        var recorded = run.Recorded;

        // A new PlayerAccount cannot work with older links, so a record that lacks a sound one is upgraded too.
        if (!run.Upgrade
            && recorded.TryGetValue(Implementation, out var account)
            && await run.Connection.Contracts
                .HoldsAsync(Implementation, account.Address, Scrutiny.Construction, run.Cancellation)
                .ConfigureAwait(false))
        {
            return;
        }

        // Each is built on the one before, and so is replaced along with it.
        var isReplacing = false;
        foreach (var name in new[] { Links, Implementation, Factory }.Where(recorded.ContainsKey).ToList())
        {
            var address = recorded[name].Address;
            if (await run.Connection.IdentifyAsync(address, run.Cancellation).ConfigureAwait(false) is { } found
                && found.Name == name
                && (isReplacing || found.Version < ContractCatalog.Current(name).Version)
                && await run.Connection.HoldsAsync(name, address, run.Cancellation).ConfigureAwait(false))
            {
                run.SetAside(found);
                isReplacing = true;
            }
        }
    }
}
