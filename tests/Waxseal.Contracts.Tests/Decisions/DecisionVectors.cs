using System.Text.Json.Nodes;

namespace Waxseal.Contracts.Tests.Decisions;

/// <summary>Expected values that were computed outside .NET.</summary>
internal static class DecisionVectors
{
    public static JsonNode Read(string section) =>
        JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/vectors/decisions.json")))![section]!;

    public static string Text(this JsonNode? node, string key) => node![key]!.GetValue<string>();
}
