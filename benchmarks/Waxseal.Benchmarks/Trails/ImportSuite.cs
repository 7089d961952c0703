using System.Globalization;
using Waxseal.Benchmarks.Batches;
using Waxseal.Harness;

namespace Waxseal.Benchmarks.Trails;

/// <summary>
/// Times the whole <c>trail import</c> command beside <c>batch build</c>, on one file. The argument, which is optional,
/// is the number of rows.
/// </summary>
internal sealed class ImportSuite : IBenchmarkSuite
{
    public string Name => "import";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var rows = arguments is [var count] ? int.Parse(count, CultureInfo.InvariantCulture) : 1_000_000;
        var tool = BatchBuildSuite.InCheckout(OperatingSystem.IsWindows() ? "dist/waxseal.exe" : "dist/waxseal");
        var folder = Directory.CreateTempSubdirectory("waxseal-import-").FullName;
        await using var node = await DevNode.StartAsync(new NodeOptions { Kind = NodeKind.Anvil });
        var environment = new Dictionary<string, string>
        {
            ["WAXSEAL_HOME"] = folder,
            ["WAXSEAL_RPC_URL"] = $"{node.Url}",
            ["WAXSEAL_PRIVATE_KEY"] = node.Accounts[0].PrivateKey,
        };
        try
        {
            var (input, manifest) = (Path.Combine(folder, "rows.ndjson"), Path.Combine(folder, "manifest.json"));
            SampleRows.Write(input, rows);
            await ToolAsync("deploy", "--only", "DecisionTrail");
            await ToolAsync("trail", "create", "--name", "rows");
            var build = await ToolAsync(
                "batch", "build", "--in", input, "--out", manifest, "--model-version", SampleRows.ModelVersion);
            var import = await ToolAsync("trail", "import", "--name", "rows", "--in", input);
            if ((int)import.Result["added"]! != rows)
                throw new InvalidOperationException($"The import gave {import.Result}.");

            Report("batch build", build);
            Report("trail import", import);
            Console.WriteLine(
                $"Import has {build.Seconds / import.Seconds:F2} of the build's speed, and "
                + $"{build.CpuSeconds / import.CpuSeconds:F2} by processor time. The target is 0.20, in 256 MiB.");
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }

        Task<TimedProcess> ToolAsync(params string[] words) =>
            TimedProcess.RunAsync(environment, tool, [.. words, "--json"]);

        void Report(string what, TimedProcess run) => Console.WriteLine(
            $"{what}: {rows:N0} rows in {run.Seconds:F1} s, {run.CpuSeconds:F1} s of processor time, "
            + $"{run.PeakMebibytes:F0} MiB");
    }
}
