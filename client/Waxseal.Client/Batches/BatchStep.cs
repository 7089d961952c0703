using Waxseal.Client.Deployment;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;

namespace Waxseal.Client.Decisions.Batches;

internal sealed class BatchStep : IDeploymentStep
{
    public IReadOnlyList<string> Contracts => ["BatchCommitment"];

    public Task DeployAsync(DeploymentRun run) => run.DeployAsync(new BatchCommitmentDeployment());
}
