using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Waxseal.Client.Deployment;

/// <summary>
/// Rebuilds each contract's compiler input from the sources and settings embedded beside the bindings.
/// </summary>
internal static class VerificationFiles
{
    private static readonly Assembly Bindings = typeof(Contracts.WinningToken.WinningTokenService).Assembly;

    public static ContractSource SourceOf(string name, DeployedContract contract)
    {
        var artifact = ArtifactOf(name);
        return new(
            name,
            contract,
            $"{artifact.GetProperty("sourceName")}:{name}",
            artifact.GetProperty("compilerVersion").GetString()!,
            StandardInputOf(artifact));
    }

    /// <summary>What the compiler produced for a contract in this build.</summary>
    public static JsonElement ArtifactOf(string name) =>
        JsonSerializer.Deserialize<JsonElement>(ReadResource($"artifacts/{name}.json"));

    private static string ReadResource(string name)
    {
        // A build on Windows puts backslashes in the names.
        var resource = Bindings.GetManifestResourceNames().Single(each => each.Replace('\\', '/') == name);
        using var reader = new StreamReader(Bindings.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }

    private static string StandardInputOf(JsonElement artifact)
    {
        var settings = JsonObject.Create(artifact.GetProperty("settings"))!;
        settings["outputSelection"] = JsonNode.Parse(
            """{ "*": { "*": ["abi", "evm.bytecode", "evm.deployedBytecode"] } }""");
        var sources = artifact.GetProperty("sources").EnumerateArray()
            .Select(source => source.GetString()!)
            .ToDictionary(source => source, source => new { content = ReadResource($"sources/{source}") });
        return JsonSerializer.Serialize(new { language = "Solidity", sources, settings }, WaxsealJson.Indented);
    }
}
