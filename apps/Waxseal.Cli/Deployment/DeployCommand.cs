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
        Options.Text("--out", "The record to give to other players. Contracts that it names are reused.", "file");

    private static readonly Option<bool> Fresh =
        Options.Flag("--fresh", "Deploy new contracts even where some are recorded. The old record is kept.");

    private static readonly Option<bool> DryRun =
        Options.Flag("--dry-run", "Print what is left to do and its cost, and send nothing.");

    private static readonly Option<bool> Verify =
        Options.Flag("--verify", "Then publish the sources on Sourcify and, with ETHERSCAN_API_KEY, on Etherscan.");

    private static readonly Option<bool> Upgrade = Options.Flag(
        "--upgrade", "Deploy the current account contracts beside older ones, which stay in the record.");

    public static Option<int?> FeePercent { get; } = new("--fee-percent")
    {
        Description = "The deployer's share of each match's pot, from 0 to 10. [default: 0]",
        HelpName = "n",
    };

    public static IEnumerable<string> Describe(DeploymentRecord record)
    {
        var width = record.Contracts.Keys.Select(name => name.Length).DefaultIfEmpty().Max();
        return record.Contracts.Select(contract => $"  {contract.Key.PadRight(width)} {contract.Value.Address}");
    }

    public void Register(CommandTree commands) => commands.Add(
        "deploy",
        "Deploy and wire the contracts. Run again, it does only what is left.",
        [FeePercent, Only, Out, Fresh, Upgrade, DryRun, Verify, .. extensions.SelectMany(each => each.Options)],
        DeployAsync);

    private async Task DeployAsync(Invocation run)
    {
        var options = new DeployOptions
        {
            Only = run.Get(Only)?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries),
            FeePercent = run.Get(FeePercent),
            Fresh = run.Get(Fresh),
            Upgrade = run.Get(Upgrade),
            PublishTo = run.Get(Out) is { } file ? run.PathOf(file) : null,
        };
        Deployer.Validate(options);
        if (options.PublishTo is not null)
            DeploymentRecord.CheckReplaceable(options.PublishTo);

        var connection = await (run.Get(DryRun) ? run.ConnectAsPlayerAsync() : run.ConnectAsync());
        var verifier = run.Get(Verify)
            ? new SourceVerifier(connection, ExplorerOptions.FromVariables(run.Host.Environment))
            : null;
        if (run.Get(DryRun))
        {
            await DryRunAsync(run, connection, options);
            return;
        }

        run.Output.Progress($"Deploying to {connection.Network} from {connection.Player}.");
        var deployer = new Deployer(connection);
        var record = await deployer.DeployAsync(options, run.Cancellation);
        var path = options.PublishTo ?? deployer.RecordPath;
        var verification = Path.ChangeExtension(path, "verification");
        var sources = (await CurrentPartOfAsync(run, connection, record)).GetSources();
        ContractSource.WriteFiles(verification, sources);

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
        if (verifier is not null)
        {
            var answers = await verifier.VerifyAsync(sources, run.Cancellation);
            json["explorers"] = answers;
            lines.AddRange(answers.Select(answer => answer.ToString()));
            if (!answers.All(answer => answer.Verified))
                run.ExitCode = ExitCodes.Refused;
        }

        foreach (var extension in extensions)
        {
            if (await extension.AfterDeployAsync(run, connection) is not var (key, value, more))
                continue;
            json[key] = value;
            lines.AddRange(more);
        }

        run.Output.Result(json, lines);
    }

    private static async Task DryRunAsync(Invocation run, WaxsealConnection connection, DeployOptions options)
    {
        run.Output.Progress($"A dry run on {connection.Network} from {connection.Player}.");
        var plan = await new Deployer(connection).DryRunAsync(options, run.Cancellation);
        var balance = await connection.Node.GetBalanceAsync(connection.Player, run.Cancellation);
        run.Output.Result(
            new
            {
                connection.Network.ChainId,
                network = connection.Network.Name,
                dryRun = true,
                plan.Contracts,
                plan.Steps,
                plan.Cost,
                balance,
            },
            [.. plan.Describe(), $"{connection.Player} has {Ether.Format(balance)} ETH. Nothing was sent."]);
    }

    // Today's sources do not compile to an older version, so its files must stay as its own release wrote them.
    private static async Task<DeploymentRecord> CurrentPartOfAsync(
        Invocation run, WaxsealConnection connection, DeploymentRecord record)
    {
        var older = ContractCatalog.All.Select(contract => $"{contract.Name}-{contract.Version}");
        foreach (var name in record.Contracts.Keys.Except(ContractCatalog.Names).Except(older))
            run.Output.Warn($"{name} is not Waxseal's, so only its own plan can write its verification files.");

        var current = record.Contracts.ToDictionary();
        foreach (var name in ContractCatalog.Names.Where(record.Contracts.ContainsKey))
        {
            if (await connection.IdentifyAsync(record.Contracts[name].Address, run.Cancellation) is { } found
                && found != ContractCatalog.Current(name))
            {
                run.Output.Progress($"The recorded {found} is kept. For the newer version, deploy with --upgrade.");
                current.Remove(name);
            }
        }

        return record with { Contracts = current };
    }
}
