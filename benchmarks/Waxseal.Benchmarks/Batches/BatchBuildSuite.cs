using System.Diagnostics;
using System.Globalization;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Primitives;

namespace Waxseal.Benchmarks.Batches;

/// <summary>
/// Times the whole <c>batch build</c> command beside a script that does the same with ethers.
/// Arguments, both optional: the number of rows, and the path of the tool.
/// </summary>
internal sealed class BatchBuildSuite : IBenchmarkSuite
{
    private const int DefaultRows = 1_000_000;
    private const int BaselineRows = 20_000;

    public string Name => "batches";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var rows = arguments.Where(IsNumber).Select(int.Parse).FirstOrDefault(DefaultRows);
        var tool = arguments.FirstOrDefault(argument => !IsNumber(argument))
            ?? InCheckout(OperatingSystem.IsWindows() ? "dist/waxseal.exe" : "dist/waxseal");
        if (!File.Exists(tool))
            throw new FileNotFoundException($"There is no tool at {tool}. Run `npm run build`, or give its path.");

        var folder = Directory.CreateTempSubdirectory("waxseal-bench-").FullName;
        try
        {
            var baseline = await MeasureBaselineAsync(tool, folder, Math.Min(rows, BaselineRows));
            await MeasureToolAsync(tool, folder, rows, baseline);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <returns>The script's rows a second.</returns>
    private static async Task<double> MeasureBaselineAsync(string tool, string folder, int rows)
    {
        var input = Path.Combine(folder, "first.ndjson");
        var (theirs, ours) = (Path.Combine(folder, "ethers.json"), Path.Combine(folder, "first.json"));
        SampleRows.Write(input, rows);
        var script = InCheckout("benchmarks/Waxseal.Benchmarks/Batches/ethers-build.mjs");
        var ethers = await TimedProcess.RunAsync("node", script, input, theirs, SampleRows.ModelVersion);
        var waxseal = await BuildAsync(tool, input, ours);
        if (!File.ReadAllBytes(ours).SequenceEqual(File.ReadAllBytes(theirs))
            || (string?)ethers.Result["manifestHash"] != (string?)waxseal.Result["manifestHash"])
        {
            throw new InvalidOperationException("The tool and the ethers script disagree about the manifest.");
        }

        Print($"Rows of 200/50/66 bytes on {Environment.ProcessorCount} cores; whole processes, start-up included.");
        Print($"The ethers script runs on the first {rows:N0} rows only, where both write the same manifest.");
        Report("ethers script", rows, ethers);
        Report("batch build", rows, waxseal);
        return rows / ethers.Seconds;
    }

    private static async Task MeasureToolAsync(string tool, string folder, int rows, double baselineRate)
    {
        var (input, manifest) = (Path.Combine(folder, "rows.ndjson"), Path.Combine(folder, "manifest.json"));
        SampleRows.Write(input, rows);

        List<TimedProcess> builds = [];
        for (var run = 0; run < (rows <= DefaultRows ? 3 : 1); run++)
        {
            File.Delete(manifest);
            builds.Add(await BuildAsync(tool, input, manifest));
        }

        var build = builds.OrderBy(run => run.Seconds).ElementAt(builds.Count / 2);
        var root = await TimedProcess.RunAsync(tool, "batch", "root", "--manifest", manifest, "--json");
        var proof = await TimedProcess.RunAsync(
            tool, "batch", "proof", "--manifest", manifest, "--leaf-index", $"{rows / 2}", "--log-sensitive", "--json");
        var serial = SerialHashSeconds(rows);

        Report($"batch build, median of {builds.Count}", rows, build);
        Report("batch root", rows, root);
        Report("batch proof", rows, proof);
        Print($"batch build does {rows / build.Seconds / baselineRate:N0} times the script's rows a second.");
        var (ofBuild, ofRoot) = (serial / build.Seconds, serial / root.Seconds);
        Print($"The serial manifest hash alone takes {serial:N2} s: {ofBuild:P0} of build and {ofRoot:P0} of root.");
    }

    /// <summary>Hashes as many bytes as the manifest hash covers, from the processor's cache.</summary>
    private static double SerialHashSeconds(int rows)
    {
        var block = new RowBlock { FirstIndex = rows / 2 };
        while (!block.IsFull)
        {
            block.AddJson(default);
            block.SetText(block.Count - 1, Filler(200), Filler(50), Filler(66));
        }

        ManifestHasher.Prepare(block);
        var hasher = new Keccak256Hasher();
        var clock = Stopwatch.StartNew();
        for (var hashed = 0; hashed < rows; hashed += block.Count)
            hasher.Append(block.Compact.Written);
        return clock.Elapsed.TotalSeconds;

        static byte[] Filler(int length) => [.. Enumerable.Repeat((byte)'a', length)];
    }

    private static Task<TimedProcess> BuildAsync(string tool, string input, string manifest) => TimedProcess.RunAsync(
        tool, "batch", "build", "--in", input, "--out", manifest, "--model-version", SampleRows.ModelVersion, "--json");

    private static void Report(string what, int rows, TimedProcess run)
    {
        var (seconds, cpu, peak, _) = run;
        var rate = rows / seconds;
        Print($"  {what,-26}{rows,11:N0} rows{seconds,7:N2} s{cpu,7:N2} s CPU{rate,11:N0} rows/s{peak,6:N0} MiB");
    }

    private static void Print(FormattableString line) => Console.WriteLine(line.ToString(CultureInfo.InvariantCulture));

    private static bool IsNumber(string argument) => argument.All(char.IsAsciiDigit);

    public static string InCheckout(string path)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Contracts.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The benchmarks run from a checkout.");
        return Path.Combine(folder.FullName, path);
    }
}
