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

    public async Task DeployAsync(DeploymentRun run)
    {
        var links = await run.DeployAsync(new AccountLinksDeployment()).ConfigureAwait(false);
        var account = await run.DeployAsync(new PlayerAccountDeployment { AccountLinks = links.Address })
            .ConfigureAwait(false);
        await run.DeployAsync(new PlayerAccountFactoryDeployment { PlayerAccount = account.Address })
            .ConfigureAwait(false);
        await run.DeployAsync(new AccountRelayDeployment()).ConfigureAwait(false);
    }
}
