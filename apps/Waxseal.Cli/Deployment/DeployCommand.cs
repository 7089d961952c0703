using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Deployment;

namespace Waxseal.Cli.Deployment;

internal sealed class DeployCommand(params IDeployExtension[] extensions) : ICommandModule
{
    private static readonly Option<string?> Only =
        Options.Text("--only", "Deploy only these contracts, separated by commas, and what they need.", "names");

    private static readonly Option<string?> Out =
        Options.Text("--out", "Also write the deployment record here, to give to other players.", "file");

    private static readonly Option<bool> Fresh =
        Options.Flag("--fresh", "Deploy new contracts even where some are recorded. The old record is kept.");

    public static Option<int?> FeePercent { get; } = new("--fee-percent")
    {
        Description = "The deployer's share of each match's pot, from 0 to 10. [default: 0]",
        HelpName = "n",
    };

    public static IEnumerable<string> Describe(DeploymentRecord record) =>
        record.Contracts.Select(contract => $"  {contract.Key,-22}{contract.Value.Address}");

    public void Register(CommandTree commands) => commands.Add(
        "deploy",
        "Deploy and wire the contracts. Run again, it does only what is left.",
        [FeePercent, Only, Out, Fresh, .. extensions.SelectMany(extension => extension.Options)],
        DeployAsync);

    private async Task DeployAsync(Invocation run)
    {
        var options = new DeployOptions
        {
            Only = run.Get(Only)?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries),
            FeePercent = run.Get(FeePercent),
            Fresh = run.Get(Fresh),
        };
        Deployer.Validate(options);
        var copy = run.Get(Out) is { } file ? run.PathOf(file) : null;
        if (copy is not null)
            DeploymentRecord.CheckReplaceable(copy);

        var connection = await run.ConnectAsync();
        run.Output.Progress($"Deploying to {connection.Network} from {connection.Player}.");
        var deployer = new Deployer(connection);
        var record = await deployer.DeployAsync(options, run.Cancellation);
        if (copy is not null)
            record.Save(copy);

        var path = copy ?? deployer.RecordPath;
        var verification = Path.ChangeExtension(path, "verification");
        (await CurrentPartOfAsync(run, connection, record)).WriteVerificationFiles(verification);

        var json = new Dictionary<string, object>
        {
            ["chainId"] = record.ChainId,
            ["network"] = connection.Network.Name,
            ["contracts"] = record.Contracts,
            ["record"] = path,
            ["verification"] = verification,
        };
        List<string> lines =
        [
            $"Contracts on {connection.Network}:",
            .. Describe(record),
            $"Record: {path}",
            $"For an explorer: {verification}",
        ];
        foreach (var extension in extensions)
        {
            if (await extension.AfterDeployAsync(run, connection) is not var (key, value, more))
                continue;
            json[key] = value;
            lines.AddRange(more);
        }

        run.Output.Result(json, lines);
    }

    // Today's sources do not compile to an older version, so its files must stay as its own release wrote them.
    private static async Task<DeploymentRecord> CurrentPartOfAsync(
        Invocation run, WaxsealConnection connection, DeploymentRecord record)
    {
        var current = record.Contracts.ToDictionary();
        foreach (var name in ContractCatalog.Names.Where(record.Contracts.ContainsKey))
        {
            if (await connection.IdentifyAsync(record.Contracts[name].Address, run.Cancellation) is { } found
                && found != ContractCatalog.Current(name))
            {
                run.Output.Progress($"The recorded {found} is kept. For the newer version, deploy with --fresh.");
                current.Remove(name);
            }
        }

        return record with { Contracts = current };
    }
}
