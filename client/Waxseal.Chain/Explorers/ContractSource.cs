using System.Text.Json;
using System.Text.Json.Nodes;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>What an explorer needs to compile a deployed contract again.</summary>
/// <param name="Name">Its name in the record.</param>
/// <param name="Contract">Where it is, and its constructor's arguments.</param>
/// <param name="Identifier">Its source and its name, such as <c>contracts/Token.sol:Token</c>.</param>
/// <param name="CompilerVersion">Such as <c>0.8.28+commit.7893614a</c>.</param>
/// <param name="Input">The compiler's standard JSON input.</param>
public sealed record ContractSource(
    string Name, DeployedContract Contract, string Identifier, string CompilerVersion, string Input)
{
    /// <summary>
    /// The input without the addresses of libraries that were linked after compiling. Those would enter the metadata,
    /// whose hash an exact match compares.
    /// </summary>
    internal string? UnlinkedInput { get; init; }

    internal string Arguments => Contract.ConstructorArguments.Replace("0x", "", StringComparison.Ordinal);

    /// <summary>
    /// Writes <c>NAME.input.json</c>, <c>NAME.args.txt</c> and <c>compiler.txt</c>. A contract from another compiler
    /// than the first one's gets <c>NAME.compiler.txt</c>.
    /// </summary>
    public static void WriteFiles(string folder, IEnumerable<ContractSource> sources)
    {
        ArgumentNullException.ThrowIfNull(sources);
        string? common = null;
        foreach (var source in sources)
        {
            if (Path.GetFileName(source.Name) != source.Name)
                throw new ArgumentException("A contract's name cannot hold a path.", nameof(sources));
            var stem = Path.Combine(folder, source.Name);
            AtomicFile.WriteAllText($"{stem}.input.json", source.Input + "\n");
            AtomicFile.WriteAllText($"{stem}.args.txt", source.Arguments + "\n");
            if ((common ??= source.CompilerVersion) == source.CompilerVersion)
                File.Delete($"{stem}.compiler.txt");
            else
                AtomicFile.WriteAllText($"{stem}.compiler.txt", $"v{source.CompilerVersion}\n");
        }

        if (common is not null)
            AtomicFile.WriteAllText(Path.Combine(folder, "compiler.txt"), $"v{common}\n");
    }

    /// <summary>Leaves out the sources.</summary>
    public override string ToString() => $"{Identifier} at {Contract.Address}";

    internal static string? AbiOf(string? artifact) => Parse(artifact)?["abi"]?.ToJsonString();

    /// <summary>Null if the artifact lacks the sources, the settings or the compiler's version.</summary>
    internal static ContractSource? From(string name, DeployedContract contract, string? artifact, byte[] linkedCode)
    {
        if (Parse(artifact) is not { } json
            || json["sources"] is not JsonObject sources
            || json["settings"]?.DeepClone() is not JsonObject settings
            || (string?)json["compilerVersion"] is not { } compiler
            || sources.Any(source => source.Value?["content"] is null))
            return null;

        settings["outputSelection"] = JsonNode.Parse(
            """{ "*": { "*": ["abi", "evm.bytecode", "evm.deployedBytecode", "metadata"] } }""");
        var unlinked = Input();
        foreach (var (file, libraries) in json["linkReferences"] as JsonObject ?? [])
        {
            foreach (var (library, places) in libraries!.AsObject())
            {
                var address = new Address(linkedCode.AsSpan((int)places![0]!["start"]!, Address.Size));
                ((settings["libraries"] ??= new JsonObject())[file] ??= new JsonObject())[library] = address.ToString();
            }
        }

        return new(name, contract, $"{json["sourceName"]}:{json["contractName"]}", compiler, Input())
        {
            UnlinkedInput = unlinked,
        };

        string Input() => JsonSerializer.Serialize(
            new
            {
                language = "Solidity",
                sources = sources.ToDictionary(each => each.Key, each => new { content = each.Value!["content"] }),
                settings,
            },
            WaxsealJson.Indented);
    }

    // An artifact of a later generator may mean something else by these fields.
    private static JsonObject? Parse(string? artifact) =>
        artifact is not null && JsonNode.Parse(artifact) is JsonObject json && (int?)json["version"] == 1 ? json : null;
}
