using System.Text.Json.Nodes;

namespace Waxseal.Contracts.Tests;

public sealed class AbiBaselineTests
{
    /// <summary>Parameter and struct names count too, as they become the names in the generated C#.</summary>
    [Test]
    public void EveryPromisedCallEventAndError_IsStillThere() => Baseline.ShouldHold(
        "abi",
        from file in Directory.GetFiles(Repository.PathOf("generated/Waxseal.Contracts/artifacts"))
        let artifact = JsonNode.Parse(File.ReadAllText(file))!
        from entry in artifact["abi"]!.AsArray()
        select $"{artifact["contractName"]}: {Describe(entry!)}");

    private static string Describe(JsonNode entry)
    {
        var returns = entry["outputs"] is JsonArray { Count: > 0 } outputs ? $"returns ({List(outputs)})" : null;
        return Words(entry["type"], $"{entry["name"]}({List(entry["inputs"])})", entry["stateMutability"], returns);
    }

    private static string List(JsonNode? parameters) =>
        string.Join(", ", (parameters?.AsArray() ?? []).Select(each => Words(
        each!["components"] is { } fields ? $"{each["internalType"]}({List(fields)})" : each["type"],
        (bool?)each["indexed"] == true ? "indexed" : null,
        each["name"])));

    private static string Words(params object?[] words) =>
        string.Join(' ', words.Select(word => word?.ToString()).Where(word => !string.IsNullOrEmpty(word)));
}
