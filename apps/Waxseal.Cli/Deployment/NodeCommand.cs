using System.CommandLine;
using Microsoft.Extensions.Logging.Abstractions;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Deployment;
using Waxseal.Harness;

namespace Waxseal.Cli.Deployment;

internal sealed class NodeCommand : ICommandModule
{
    private const int DefaultPort = 8545;

    private static readonly Option<int?> Port = new("--port")
    {
        Description = $"The loopback port to listen on; 0 picks a free one. [default: {DefaultPort}]",
        HelpName = "n",
    };

    public void Register(CommandTree commands) =>
        commands.Add(
            "node",
            "Run a local chain with everything deployed, until Ctrl-C.",
            [Port, DeployCommand.FeePercent],
            RunAsync);

    private static async Task RunAsync(Invocation run)
    {
        var deployOptions = new DeployOptions { FeePercent = run.Get(DeployCommand.FeePercent), Fresh = true };
        Deployer.Validate(deployOptions);
        var port = run.Get(Port) ?? DefaultPort;
        if (port is < 0 or > ushort.MaxValue)
            throw new ArgumentException($"--port is from 0 to {ushort.MaxValue}.");

        var node = run.Own(await DevNode.StartAsync(new NodeOptions { Port = port }, run.Cancellation));
        var (record, recordPath) = await DeployAsync(run, node.Url, deployOptions);

        var url = node.Url.GetLeftPart(UriPartial.Authority);
        var where = port == DefaultPort ? "" : $" --rpc-url {url}";
        run.Output.Result(
            new { rpcUrl = url, record.ChainId, record.Contracts, record = recordPath },
            [
                $"A local chain ({record.ChainId}) is running at {url}, with:",
                .. DeployCommand.Describe(record),
                $"Record: {recordPath}",
                "",
                "Play from two other terminals:",
                $"  waxseal wager open --stake 0.01 --move rock --out offer.txt --account 1{where}",
                $"  waxseal wager join --stake 0.01 --move paper --offer offer.txt --account 2{where}",
                "Ctrl-C stops the chain, and everything on it is forgotten.",
            ]);

        try
        {
            await node.WaitForExitAsync(run.Cancellation);
        }
        catch (OperationCanceledException)
        {
            run.Output.Progress("Stopped.");
            return;
        }

        throw new WaxsealException("The local chain stopped by itself.");
    }

    // In a run of its own, so that the vault is closed again: `vault encrypt` needs it to itself.
    private static async Task<(DeploymentRecord Record, string Path)> DeployAsync(
        Invocation run, Uri url, DeployOptions deployOptions)
    {
        await using var deploying = run.Nested(run.Host, run.Cancellation);
        var chain = await deploying.ConnectReadOnlyAsync(new ChainTarget(url, null), options =>
            options with
            {
                Deployment = null,
                Logger = NullLogger.Instance,
            });
        var deployer = new Deployer(chain.WithSigner(Signers.TestAccount(0, chain.Network)));
        return (await deployer.DeployAsync(deployOptions, run.Cancellation), deployer.RecordPath);
    }
}
