using Waxseal.Client.Deployment;
using Waxseal.Contracts.DecisionTrailFactory.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

internal sealed class TrailStep : IDeploymentStep
{
    public IReadOnlyList<string> Contracts => [TrailContract.Name, "DecisionTrailFactory"];

    public async Task DeployAsync(DeploymentRun run)
    {
        var factory = await run.DeployAsync(new DecisionTrailFactoryDeployment()).ConfigureAwait(false);
        var code = ContractCatalog.Entries.First(entry => entry.Name == TrailContract.Name).CreationCode;
        var expected = Address.FromCreate2(factory.Address, Hash32.Zero, code);
        await run.RecordChildAsync<DecisionTrailFunction>(TrailContract.Name, factory, expected).ConfigureAwait(false);
    }
}
