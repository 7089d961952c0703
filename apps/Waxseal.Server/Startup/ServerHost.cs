using System.Collections;

namespace Waxseal.Server.Startup;

/// <summary>All that the server takes from its process, so that several can run side by side in one.</summary>
/// <param name="Environment">The variables.</param>
/// <param name="Output">Where the address and the help go.</param>
/// <param name="Log">Where the log and errors go.</param>
internal sealed record ServerHost(IReadOnlyDictionary<string, string> Environment, TextWriter Output, TextWriter Log)
{
    public static ServerHost OfThisProcess() => new(
        System.Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
            .ToDictionary(entry => (string)entry.Key, entry => (string?)entry.Value ?? ""),
        Console.Out,
        Console.Error);
}
