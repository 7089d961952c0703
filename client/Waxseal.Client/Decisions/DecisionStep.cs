using Waxseal.Client.Deployment;
using Waxseal.Contracts.DecisionCommitment.ContractDefinition;

namespace Waxseal.Client.Decisions;

internal sealed class DecisionStep : IDeploymentStep
{
    public IReadOnlyList<string> Contracts => ["DecisionCommitment"];

    public Task DeployAsync(DeploymentRun run) => run.DeployAsync(new DecisionCommitmentDeployment());
}
