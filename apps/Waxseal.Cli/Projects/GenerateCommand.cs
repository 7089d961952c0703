using System.CommandLine;
using Waxseal.Cli.Common;

namespace Waxseal.Cli.Projects;

internal sealed class GenerateCommand : ICommandModule
{
    private static readonly Option<string?> Sources =
        Options.Text("--sources", "Compile the Solidity in this folder.", "dir");

    private static readonly Option<string?> Artifacts =
        Options.Text("--artifacts", "Read Hardhat's or Foundry's output, or ABI files, from this folder.", "dir");

    private static readonly Option<string?> Out = Options.Text("--out", "Where the C# goes.", "dir").Required();

    private static readonly Option<string?> Namespace =
        Options.Text("--namespace", "A contract C gets the namespace NS.C.", "NS").Required();

    private static readonly Option<bool> Check =
        Options.Flag("--check", "Change nothing, and fail if the C# is not what would be generated.");

    private static readonly Option<string?> Solc =
        Options.Text("--solc", "The compiler's version, instead of the pinned one.", "version");

    private static readonly Option<string?> EvmVersion =
        Options.Text("--evm-version", "The fork to compile for. [default: cancun]", "name");

    private static readonly Option<long?> OptimizerRuns =
        Options.Number("--optimizer-runs", "The optimizer's runs; 0 turns it off. [default: 200]");

    private static readonly Option<bool> ViaIR = Options.Flag("--via-ir", "Compile through the IR pipeline.");

    private static readonly Option[] CompilerOptions = [Solc, EvmVersion, OptimizerRuns, ViaIR];

    public void Register(CommandTree commands) =>
        commands.Add(
            "generate",
            "Generate typed C# for your own contracts.",
            [Sources, Artifacts, Out, Namespace, Check, .. CompilerOptions],
            RunAsync);

    private static async Task RunAsync(Invocation run)
    {
        var (sources, artifacts, check) = (run.Get(Sources), run.Get(Artifacts), run.Get(Check));
        if (sources is null == artifacts is null)
            throw new ArgumentException("Give either --sources or --artifacts.");
        if (artifacts is not null && CompilerOptions.FirstOrDefault(IsGiven) is { } unused)
            throw new ArgumentException($"{unused.Name} is for --sources: artifacts are compiled already.");

        var folder = run.PathOf(run.Require(Out));
        var answer = await Generator.RunAsync(run, new
        {
            sources = sources is null ? null : run.PathOf(sources),
            artifacts = artifacts is null ? null : run.PathOf(artifacts),
            @out = folder,
            @namespace = run.Require(Namespace),
            check,
            solc = run.Get(Solc),
            evmVersion = run.Get(EvmVersion),
            optimizerRuns = run.Get(OptimizerRuns),
            viaIR = run.Get(ViaIR),
        });
        foreach (var warning in answer.Problems.Where(problem => !problem.IsError))
            run.Output.Warn($"{warning}");
        if (answer.Problems.Any(problem => problem.IsError))
            throw new InvalidDataException(string.Join('\n', answer.Problems.Where(problem => problem.IsError)));

        var names = string.Join(", ", answer.Contracts);
        if (answer.Changed.Length == 0)
        {
            run.Output.Result(Result(), $"{folder} is current: {names}.");
        }
        else if (check)
        {
            run.ExitCode = ExitCodes.Refused;
            run.Output.Result(
                Result(),
                [
                    $"These files in {folder} are stale. Run this again without --check:",
                    .. answer.Changed.Select(file => $"  {file}"),
                ]);
        }
        else
        {
            run.Output.Result(Result(), $"Generated in {folder}: {names}.");
        }

        object Result() => check
            ? new { answer.Contracts, @out = folder, stale = answer.Changed }
            : new { answer.Contracts, @out = folder, answer.Changed };

        bool IsGiven(Option option) => run.Parsed.GetResult(option) is { Implicit: false };
    }
}
