using System.Text.Json.Nodes;

namespace Waxseal.Cli.Tests.Decisions;

/// <summary>The sections of tests/vectors/decisions.json.</summary>
internal static class Vectors
{
    public static JsonNode[] Of(string section) =>
        [.. JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/vectors/decisions.json")))![section]!.AsArray()!];

    public static JsonNode Named(string section, string name) => Of(section).Single(each => $"{each["name"]}" == name);

    public static IEnumerable<string> NamesIn(string section) => Of(section).Select(each => $"{each["name"]}");
}
