using Microsoft.Extensions.Logging;
using Waxseal.Client;
using Waxseal.Primitives;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>A run that breaks both invariants on purpose, to show that the referee would notice.</summary>
internal static class Control
{
    public static async Task RunAsync(World world)
    {
        var alice = new PlayerSpec("alice", "alice", "alice", "alice", Move.Rock);
        var twin = alice with { Name = "alice2", Vault = "alice2" };
        var bob = new PlayerSpec("bob", "bob", "bob", "bob", Move.Rock);
        var match = new Pairing(GameKind.Match, alice, bob, Ether.Parse("0.01"), TimeSpan.Zero) { Turns = 3 };
        var outage = new Fault(FaultKind.Outage, bob.Name, TimeSpan.FromMinutes(3), 2 * Fault.Phase);
        var scenario = new Scenario(0, [alice, twin, bob], [match, match with { Host = twin }], [outage]);

        var run = new Run(world, scenario, LogLevel.Information);
        await run.PlayAsync();
        var violations = run.Referee.Judge(scenario with { Games = [match] }).ToList();
        foreach (var expected in new[] { "bob did not", "staked on 2 times" })
        {
            if (!violations.Exists(violation => violation.Contains(expected, StringComparison.Ordinal)))
                throw new InvalidOperationException($"The referee missed \"{expected}\" here:\n{run.Trace}");
        }
    }
}
