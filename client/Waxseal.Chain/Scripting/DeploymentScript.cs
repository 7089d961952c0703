using System.Text.Json;
using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

/// <summary>Makes a program of a <see cref="DeploymentPlan"/>, with the options and variables of the tool.</summary>
public static class DeploymentScript
{
    private const int Refused = 1;
    private const int BadInput = 2;
    private const int NodeUnreachable = 3;
    private const int Interrupted = 130;

    /// <summary>
    /// Connects, runs the plan, writes its record and verification files, and prints the result. The argument
    /// <c>--help</c> lists the others.
    /// </summary>
    /// <returns>
    /// The exit code: 0; 1 if the chain or an explorer refused; 2 for bad input; 3 without a node; 130 after Ctrl-C.
    /// </returns>
    public static async Task<int> RunAsync(
        IReadOnlyList<string> args, Func<DeploymentPlan, Task> steps, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(args);
        ArgumentNullException.ThrowIfNull(steps);
        using var interrupt = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        Console.CancelKeyPress += Stop;
        try
        {
            var host = new ScriptHost(
                Environment.GetEnvironmentVariable, Environment.CurrentDirectory, Console.Out, Console.Error);
            return await RunAsync(args, steps, host, interrupt.Token).ConfigureAwait(false);
        }
        finally
        {
            Console.CancelKeyPress -= Stop;
        }

        // A second Ctrl-C ends the process, which loses nothing either.
        void Stop(object? sender, ConsoleCancelEventArgs key)
        {
            key.Cancel = !interrupt.IsCancellationRequested;
            interrupt.Cancel();
        }
    }

    internal static async Task<int> RunAsync(
        IReadOnlyList<string> args, Func<DeploymentPlan, Task> steps, ScriptHost host, CancellationToken cancellation)
    {
        try
        {
            var settings = new ScriptSettings(args, host);
            if (!settings.Has("--help") && !settings.Has("-h"))
                return await DeployAsync(settings, steps, host, cancellation).ConfigureAwait(false);
            await host.Out.WriteLineAsync(ScriptSettings.Usage).ConfigureAwait(false);
            return 0;
        }
        catch (Exception error) when (ExitCodeOf(error) is { } code)
        {
            var message = error switch
            {
                OperationCanceledException => "Interrupted. Run it again to go on.",
                MainnetGuardException => $"{error.Message} To do so, pass --allow-mainnet-writes.",
                _ => error.Message,
            };
            host.Tell($"error: {message}");
            if (args.Contains("--json"))
                await PrintAsync(host, new { error = message, exitCode = code }).ConfigureAwait(false);
            return code;
        }
    }

    // Anything else is a bug, perhaps in the plan, and keeps its stack trace.
    private static int? ExitCodeOf(Exception error) => error switch
    {
        OperationCanceledException => Interrupted,
        NodeUnreachableException => NodeUnreachable,
        MainnetGuardException or FormatException or ArgumentException => BadInput,
        InvalidDataException or IOException or UnauthorizedAccessException => BadInput,
        WaxsealException => Refused,
        _ => null,
    };

    private static async Task<int> DeployAsync(
        ScriptSettings settings, Func<DeploymentPlan, Task> steps, ScriptHost host, CancellationToken cancellation)
    {
        // Read first, so that a bad key is reported as bad input even when the node is down.
        using var configured = settings.ConfiguredKey();
        var node = await settings.OpenAsync(host, cancellation).ConfigureAwait(false);
        await using var closing = node.ConfigureAwait(false);
        using var testKey = configured is null ? settings.TestKey(node.Network) : null;
        var chain = node.WithSigner(configured ?? testKey!);
        var verifier = settings.Has("--verify")
            ? new SourceVerifier(chain, ExplorerOptions.FromVariables(host.Variable))
            : null;
        var options = new PlanOptions(settings.RecordPath(chain))
        {
            DryRun = settings.Has("--dry-run"),
            Fresh = settings.Has("--fresh"),
        };

        host.Tell($"{(options.DryRun ? "A dry run on" : "Deploying to")} {chain.Network} from {chain.Player}.");
        var result = await DeploymentPlan.RunAsync(chain, options, steps, cancellation).ConfigureAwait(false);
        var json = new Dictionary<string, object>
        {
            ["chainId"] = chain.Network.ChainId,
            ["network"] = chain.Network.Name,
            ["dryRun"] = options.DryRun,
            ["contracts"] = result.Contracts,
            ["steps"] = result.Steps,
            ["cost"] = result.Cost,
        };
        var lines = result.Describe().ToList();
        var isComplete = true;
        if (options.DryRun)
        {
            var balance = await chain.Node.GetBalanceAsync(chain.Player, cancellation).ConfigureAwait(false);
            json["balance"] = balance;
            lines.Add($"{chain.Player} has {Ether.Format(balance)} ETH. Nothing was sent.");
        }
        else
        {
            json["record"] = options.RecordPath;
            lines.Add($"Record: {options.RecordPath}");
            if (result.Sources.Count > 0)
            {
                var folder = Path.ChangeExtension(options.RecordPath, "verification");
                ContractSource.WriteFiles(folder, result.Sources);
                json["verification"] = folder;
                lines.Add($"For an explorer: {folder}");
            }

            var sourceless = WarnOfMissingSources(result, host);
            if (verifier is not null)
            {
                var answers = await verifier.VerifyAsync(result.Sources, cancellation).ConfigureAwait(false);
                json["explorers"] = answers;
                lines.AddRange(answers.Select(answer => answer.ToString()));
                isComplete = !sourceless && answers.All(answer => answer.Verified);
            }
        }

        await (settings.Has("--json")
            ? PrintAsync(host, json)
            : host.Out.WriteLineAsync(string.Join(host.Out.NewLine, lines))).ConfigureAwait(false);
        return isComplete ? 0 : Refused;
    }

    /// <returns>Whether a contract that a step deploys is among them.</returns>
    private static bool WarnOfMissingSources(DeploymentResult result, ILogger logger)
    {
        var names = result.Contracts.Keys.Except(result.Sources.Select(source => source.Name)).ToList();
        if (names.Count > 0)
        {
            logger.LogWarning(
                "There are no verification files for {Names}. They need a step that deploys this very code, generated "
                + "from its sources or from artifacts with their build info.",
                string.Join(", ", names));
        }

        return result.Steps.Any(step => names.Contains(step.Name));
    }

    private static Task PrintAsync(ScriptHost host, object result) =>
        host.Out.WriteLineAsync(JsonSerializer.Serialize(result, WaxsealJson.Stored));
}
