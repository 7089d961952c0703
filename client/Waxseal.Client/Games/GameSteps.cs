using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.DuelManager.ContractDefinition;
using Waxseal.Contracts.DuelResolver.ContractDefinition;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

internal sealed class GameStep : IDeploymentStep
{
    public IReadOnlyList<string> Contracts => ["Game"];

    public Task DeployAsync(DeploymentRun run) => run.DeployAsync(new GameDeployment());
}

internal sealed class DuelStep : IDeploymentStep
{
    public IReadOnlyList<string> Contracts => ["DuelManager", "DuelResolver"];

    public async Task DeployAsync(DeploymentRun run)
    {
        var manager = await run
            .DeployAsync(new DuelManagerDeployment { Arbiter = run.Connection.Player, Resolver = Address.Zero })
            .ConfigureAwait(false);
        var resolver = await run.DeployAsync(new DuelResolverDeployment { Manager = manager.Address })
            .ConfigureAwait(false);
        var linked = await run.ReadAsync<ResolverFunction>(manager, whenNew: Address.Zero).ConfigureAwait(false);
        if (linked != resolver.Address)
        {
            var link = new SetResolverFunction { NewResolver = resolver.Address };
            await run.WireAsync(manager.Address, link).ConfigureAwait(false);
        }
    }
}

internal sealed class MatchStep : IDeploymentStep
{
    public IReadOnlyList<string> Contracts => ["RockPaperScissors", "WinningToken"];

    public async Task DeployAsync(DeploymentRun run)
    {
        var match = await run.DeployWithFeeAsync(fee => new RockPaperScissorsDeployment { FeePercent = fee })
            .ConfigureAwait(false);
        await run.RecordChildAsync<WinningTokenFunction>("WinningToken", match).ConfigureAwait(false);
    }
}
