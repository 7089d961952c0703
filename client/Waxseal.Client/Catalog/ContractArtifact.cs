using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;
using Waxseal.Primitives;

namespace Waxseal.Client.Chain;

/// <summary>What the compiler produced for one Waxseal contract, as embedded beside the bindings.</summary>
internal sealed class ContractArtifact
{
    private const string Folder = "artifacts/";

    private static readonly Assembly Bindings = typeof(Contracts.WinningToken.WinningTokenService).Assembly;
    private static readonly ConcurrentDictionary<string, ContractArtifact> Loaded = new();

    private ContractArtifact(string name) =>
        (Name, Json) = (name, JsonSerializer.Deserialize<JsonElement>(ReadResource($"{Folder}{name}.json")));

    public static IReadOnlyList<string> Names { get; } =
    [
        .. Bindings.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Folder, StringComparison.Ordinal))
            .Select(resource => resource[Folder.Length..^".json".Length])
            .Order(StringComparer.Ordinal),
    ];

    public string Name { get; }

    public JsonElement Json { get; }

    public string Abi => Json.GetProperty("abi").GetRawText();

    public static ContractArtifact Of(string name) => Loaded.GetOrAdd(name, _ => new ContractArtifact(name));

    public static string SourceOf(string sourceName) => ReadResource($"sources/{sourceName}");

    /// <summary>
    /// Whether deployed code is this contract's, apart from the values that its constructor fills in.
    /// </summary>
    public bool Matches(ReadOnlySpan<byte> code)
    {
        var expected = Hex.Decode(Json.GetProperty("deployedBytecode").GetString());
        if (code.Length != expected.Length)
            return false;

        foreach (var immutable in Json.GetProperty("immutables").EnumerateArray())
        {
            var start = immutable.GetProperty("start").GetInt32();
            code.Slice(start, immutable.GetProperty("length").GetInt32()).CopyTo(expected.AsSpan(start));
        }

        return code.SequenceEqual(expected);
    }

    /// <summary>Whether this is the contract's creation code, followed by one word for each argument.</summary>
    public bool IsCreatedBy(ReadOnlySpan<byte> input)
    {
        var code = Hex.Decode(Json.GetProperty("bytecode").GetString());
        var arguments = Json.GetProperty("abi").EnumerateArray()
            .Where(entry => entry.GetProperty("type").ValueEquals("constructor"))
            .Sum(constructor => constructor.GetProperty("inputs").GetArrayLength());
        return input.StartsWith(code) && input.Length == code.Length + (arguments * Hash32.Size);
    }

    private static string ReadResource(string name)
    {
        // A build on Windows puts backslashes in the names.
        var resource = Bindings.GetManifestResourceNames().Single(each => each.Replace('\\', '/') == name);
        using var reader = new StreamReader(Bindings.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
