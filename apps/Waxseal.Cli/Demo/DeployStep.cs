using Waxseal.Client.Deployment;

namespace Waxseal.Cli.Demo;

/// <summary>Every contract, on the chain that the other steps use.</summary>
internal sealed class DeployStep : IDemoStep
{
    public Task RunAsync(DemoStage stage) => stage.ShowAsync("deploy", async () =>
    {
        var record = await new Deployer(stage.Account(0)).DeployAsync(new DeployOptions(), stage.Cancellation);
        return $"{record.Contracts.Count} contracts on a fresh local {stage.Node.Kind} chain.";
    });
}
