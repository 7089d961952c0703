using System.Diagnostics;
using System.Globalization;
using Microsoft.Extensions.Logging;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>
/// Plays every sort of game through seeded faults, and fails if a deadline is missed or a stake is made twice.
/// Arguments: the number of seeds (1,000), the first of them (1), and <c>--trace</c> to print every run in detail.
/// </summary>
internal sealed class SimulationSuite : IBenchmarkSuite
{
    private const string TraceFlag = "--trace";

    private readonly Dictionary<string, long> _totals = [];
    private readonly List<int> _failed = [];

    public string Name => "simulation";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var numbers = arguments.Where(each => each != TraceFlag).ToList();
        var (count, first) = (Number(0, usual: 1_000), Number(1, usual: 1));
        var clock = Stopwatch.StartNew();
        await using var world = await World.CreateAsync();
        await VirtualTime.OnOneThreadAsync(async () =>
        {
            await Control.RunAsync(world);
            foreach (var seed in Enumerable.Range(first, count))
                await PlayAsync(world, seed, arguments.Contains(TraceFlag));
        });

        Console.WriteLine(
            $"{count} seeds from {first}: {_failed.Count} failed, in {clock.Elapsed.TotalSeconds:F0} s "
            + $"({Environment.CpuUsage.TotalTime.TotalSeconds:F0} s of CPU, without Anvil's)");
        foreach (var (name, total) in _totals)
            Console.WriteLine($"  {total,11:N0} {name}");
        if (_failed.Count > 0)
        {
            Console.WriteLine($"Failed: {string.Join(", ", _failed)}. To see one again:");
            Console.WriteLine($"  npm run bench -- {Name} 1 {_failed[0]} {TraceFlag}");
            Environment.ExitCode = 1;
        }

        int Number(int index, int usual) =>
            index >= numbers.Count ? usual
            : int.TryParse(numbers[index], NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number
            : throw new ArgumentException($"'{numbers[index]}' is not a number of seeds, a seed or {TraceFlag}.");
    }

    private async Task PlayAsync(World world, int seed, bool inDetail)
    {
        var run = new Run(world, Scenario.Draw(seed), inDetail ? LogLevel.Debug : LogLevel.Information);
        var violations = await run.PlayAsync();
        if (violations.Count > 0 || inDetail)
            Console.WriteLine($"--- seed {seed}{Environment.NewLine}{run.Trace}");
        foreach (var violation in violations)
            Console.WriteLine($"FAILED seed {seed}: {violation}");
        if (violations.Count > 0)
            _failed.Add(seed);

        Count("virtual minutes", (long)run.Elapsed.TotalMinutes);
        Count("requests", run.Requests);
        Count("transactions", run.Chain.Transactions);
        var played = run.Referee.Games.Where(game => game is { IsJoined: true, IsEnded: true }).ToList();
        foreach (var kind in GameKind.All)
            Count($"played: {kind.Name}", played.Count(game => game.Kind == kind));
        foreach (var kind in Enum.GetValues<FaultKind>())
            Count($"faults: {kind}", run.Suffered.Count(fault => fault.Kind == kind));
    }

    private void Count(string name, long amount) => _totals[name] = _totals.GetValueOrDefault(name) + amount;
}
