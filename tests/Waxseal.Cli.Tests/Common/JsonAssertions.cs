using System.Text.Json;
using System.Text.Json.Nodes;

namespace Waxseal.Cli.Tests.Common;

internal static class JsonAssertions
{
    /// <summary>Asserts the members that <paramref name="expected"/> has, with their JSON types.</summary>
    public static JsonNode ShouldHave(this JsonNode? actual, object expected)
    {
        foreach (var (key, value) in JsonSerializer.SerializeToNode(expected)!.AsObject())
            (actual![key]?.ToJsonString()).ShouldBe(value?.ToJsonString(), $"{key} in {actual}");
        return actual!;
    }

    /// <param name="actual">An object.</param>
    /// <param name="keys">Separated by spaces.</param>
    public static JsonNode ShouldHaveKeys(this JsonNode? actual, string keys)
    {
        keys.Split(' ').Except(actual!.AsObject().Select(member => member.Key)).ShouldBeEmpty($"{actual}");
        return actual;
    }
}
