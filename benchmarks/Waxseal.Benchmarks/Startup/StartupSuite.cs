using System.Diagnostics;
using System.Globalization;
using CliWrap;
using CliWrap.Buffered;
using Waxseal.Benchmarks.Batches;
using Waxseal.Client.Deployment;
using Waxseal.Harness;

namespace Waxseal.Benchmarks.Startup;

/// <summary>
/// Times short commands from start to exit, beside their likes in Foundry's cast. The programs take turns, so that
/// noise on the machine reaches them alike. Arguments, all optional: the number of turns, and the paths of other builds
/// of the tool to time as well.
/// </summary>
internal sealed class StartupSuite : IBenchmarkSuite
{
    private const string Someone = "0xd8da6bf26964af9d7eed9e03e53415d37aa96045";
    private const string Transfer = "transfer(address,uint256)";

    public string Name => "startup";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var turns = arguments.Where(each => each.All(char.IsAsciiDigit)).Select(int.Parse).FirstOrDefault(15);
        var own = BatchBuildSuite.InCheckout(OperatingSystem.IsWindows() ? "dist/waxseal.exe" : "dist/waxseal");
        string[] tools = [own, .. arguments.Where(each => !each.All(char.IsAsciiDigit))];
        var (cast, _) = await Foundry.FetchAsync("cast");
        var home = Directory.CreateTempSubdirectory("waxseal-bench-").FullName;
        try
        {
            await using var node = await DevNode.StartAsync(new NodeOptions { Kind = NodeKind.Anvil });
            var record = Path.Combine(home, "record.json");
            await TimeAsync(own, ["deploy", "--out", record, "--rpc-url", $"{node.Url}"], home);
            var prizes = $"{DeploymentRecord.Load(record).Contracts["ArcadePrize"].Address}";

            Console.WriteLine($"Medians of {turns} turns, with each one's ratio to cast {Foundry.Version}.");
            Console.WriteLine($"{"",-18}{"cast",9}{string.Concat(tools.Select((_, at) => $"{$"tool {at + 1}",17}"))}");
            foreach (var pair in PairsFor($"{node.Url}", prizes, record))
                await CompareAsync(pair, cast, tools, turns, home);
            foreach (var (at, tool) in tools.Index())
                Console.WriteLine($"tool {at + 1}: {tool}");
        }
        finally
        {
            Directory.Delete(home, recursive: true);
        }
    }

    private static Pair[] PairsFor(string url, string prizes, string record) =>
    [
        new("--version", ["--version"], ["--version"], Agree: false),
        new("--help", ["--help"], ["--help"], Agree: false),
        new("hash", ["keccak", "waxseal"], ["hash", "keccak256", "--text", "waxseal"]),
        new("checksum", ["to-check-sum-address", Someone], ["address", "checksum", Someone]),
        new(
            "encode a call",
            ["calldata", Transfer, Someone, "5"],
            ["calldata", "encode", Transfer, "--arguments", $"[\"{Someone}\", 5]"]),
        new(
            "read from a node",
            ["call", prizes, "price()(uint256)", "--rpc-url", url],
            ["arcade", "price", "--deployment", record, "--rpc-url", url]),
    ];

    private static async Task CompareAsync(Pair pair, string cast, string[] tools, int turns, string home)
    {
        List<double[]> times = [];

        // The first turn brings the files into memory.
        for (var turn = 0; turn <= turns; turn++)
        {
            List<(double Milliseconds, string Output)> runs = [await TimeAsync(cast, pair.Cast, home)];
            foreach (var tool in tools)
                runs.Add(await TimeAsync(tool, pair.Waxseal, home));
            if (pair.Agree && !runs.TrueForAll(run => run.Output.Contains(runs[0].Output, StringComparison.Ordinal)))
                throw new InvalidOperationException($"The answers differ: {string.Join(", ", runs)}");
            if (turn > 0)
                times.Add([.. runs.Select(run => run.Milliseconds)]);
        }

        var columns = Enumerable.Range(1, tools.Length)
            .Select(at => Text($"{Median(turn => turn[at]),7:N0} ms{Median(turn => turn[at] / turn[0]),6:N1}x"));
        Console.WriteLine(Text($"{pair.Name,-18}{Median(turn => turn[0]),6:N0} ms{string.Concat(columns)}"));

        double Median(Func<double[], double> of) => times.Select(of).Order().ElementAt(times.Count / 2);
    }

    private static async Task<(double Milliseconds, string Output)> TimeAsync(
        string program, string[] arguments, string home)
    {
        var command = Cli.Wrap(program).WithArguments(arguments).WithWorkingDirectory(home)
            .WithEnvironmentVariables(variables => variables.Set("WAXSEAL_HOME", home));
        var clock = Stopwatch.StartNew();
        var result = await command.ExecuteBufferedAsync();
        return (clock.Elapsed.TotalMilliseconds, result.StandardOutput.Trim());
    }

    private static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    /// <summary>With <c>Agree</c>, the tool's output must hold cast's.</summary>
    private sealed record Pair(string Name, string[] Cast, string[] Waxseal, bool Agree = true);
}
