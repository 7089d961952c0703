using System.Text.Json;
using Waxseal.Contracts.Game;
using Waxseal.Contracts.Mocks.ScriptedResolver;

namespace Waxseal.Contracts.Tests;

/// <summary>
/// Runs the suite against another build of the contracts without rebuilding any C#: WAXSEAL_BYTECODE names a JSON file
/// of creation code by contract name. Mutation runs use it.
/// </summary>
[SetUpFixture]
public sealed class BytecodeOverride
{
    [OneTimeSetUp]
    public void Apply()
    {
        if (Environment.GetEnvironmentVariable("WAXSEAL_BYTECODE") is not { Length: > 0 } file)
        {
            return;
        }

        var bytecodes = JsonSerializer.Deserialize<Dictionary<string, string>>(File.ReadAllText(file))!;
        var types = typeof(GameService).Assembly.GetTypes().Concat(typeof(ScriptedResolverService).Assembly.GetTypes());
        foreach (var type in types.Where(type => type.Name.EndsWith("DeploymentBase", StringComparison.Ordinal)))
        {
            if (bytecodes.TryGetValue(type.Name[..^"DeploymentBase".Length], out var bytecode))
            {
                type.GetField("BYTECODE")!.SetValue(null, bytecode);
            }
        }
    }
}
