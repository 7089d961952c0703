using System.Text.Json;
using System.Text.Json.Nodes;
using Waxseal.Client.Chain;

namespace Waxseal.Client.Deployment;

/// <summary>
/// Rebuilds each contract's compiler input from the sources and settings embedded beside the bindings.
/// </summary>
internal static class VerificationFiles
{
    public static void Write(DeploymentRecord record, string folder)
    {
        string? compiler = null;
        foreach (var name in ContractArtifact.Names.Where(record.Contracts.ContainsKey))
        {
            var artifact = ContractArtifact.Of(name).Json;
            var arguments = record.Contracts[name].ConstructorArguments.Replace("0x", "", StringComparison.Ordinal);
            AtomicFile.WriteAllText(Path.Combine(folder, $"{name}.input.json"), StandardInputOf(artifact) + "\n");
            AtomicFile.WriteAllText(Path.Combine(folder, $"{name}.args.txt"), arguments + "\n");
            compiler = artifact.GetProperty("compilerVersion").GetString();
        }

        if (compiler is not null)
            AtomicFile.WriteAllText(Path.Combine(folder, "compiler.txt"), $"v{compiler}\n");
    }

    private static string StandardInputOf(JsonElement artifact)
    {
        var settings = JsonObject.Create(artifact.GetProperty("settings"))!;
        settings["outputSelection"] = JsonNode.Parse(
            """{ "*": { "*": ["abi", "evm.bytecode", "evm.deployedBytecode"] } }""");
        var sources = artifact.GetProperty("sources").EnumerateArray()
            .Select(source => source.GetString()!)
            .ToDictionary(source => source, source => new { content = ContractArtifact.SourceOf(source) });
        return JsonSerializer.Serialize(new { language = "Solidity", sources, settings }, WaxsealJson.Indented);
    }
}
