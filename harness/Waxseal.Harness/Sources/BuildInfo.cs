using System.Text.Json;

namespace Waxseal.Harness.Sources;

/// <summary>
/// One run of solc: its standard JSON input and output, as Hardhat, Foundry and Waxseal.Build keep them.
/// </summary>
internal sealed class BuildInfo
{
    private static readonly JsonDocumentOptions Deep = new() { MaxDepth = 2048 };

    public BuildInfo(string version, JsonElement input, JsonElement output)
    {
        Version = version;
        Settings = input.At("settings");
        var files = (
            from source in output.At("sources").Entries()
            let text = input.At("sources").At(source.Name).At("content").Text()
            where text is not null
            select (source.Value.At("id").GetInt32(), new SourceFile(source.Name, text, source.Value.At("ast"))))
            .ToDictionary();
        Files = files.Values.ToDictionary(file => file.Name);
        Codes =
        [
            .. from source in output.At("contracts").Entries()
               from contract in source.Value.Entries()
               from isCreation in (bool[])[true, false]
               let json = contract.Value.At("evm").At(isCreation ? "bytecode" : "deployedBytecode")
               where json.At("object").Text() is { Length: > 2 }
               select new CompiledCode(source.Name, contract.Name, isCreation, json, files),
        ];
    }

    public string Version { get; }

    public JsonElement Settings { get; }

    public IReadOnlyDictionary<string, SourceFile> Files { get; }

    public IReadOnlyList<CompiledCode> Codes { get; }

    public static JsonElement Parse(string json) => JsonElement.Parse(json, Deep);

    /// <exception cref="InvalidDataException">It cannot be read, or is something else.</exception>
    public static BuildInfo Read(string path)
    {
        try
        {
            var json = JsonElement.Parse(File.ReadAllBytes(path), Deep);
            // Hardhat 3 keeps the output in a file of its own.
            var apart = Path.ChangeExtension(path, ".output.json");
            var output = (File.Exists(apart) ? JsonElement.Parse(File.ReadAllBytes(apart), Deep) : json).At("output");
            return output.ValueKind == JsonValueKind.Object
                && (json.At("solcVersion").Text() ?? json.At("solcLongVersion").Text()) is { } version
                ? new BuildInfo(version, json.At("input"), output)
                : throw new JsonException("It lacks the compiler's output. In Foundry, set build_info = true.");
        }
        catch (Exception error) when (error is JsonException or IOException or FormatException or ArgumentException
            or InvalidOperationException or UnauthorizedAccessException)
        {
            throw new InvalidDataException($"{path} is not usable as build info. {error.Message}", error);
        }
    }

    /// <summary>A source and all that it imports.</summary>
    public List<SourceFile> WithImports(SourceFile source)
    {
        List<SourceFile> all = [source];
        for (var index = 0; index < all.Count; index++)
            all.AddRange([.. all[index].Imports.Select(Files.GetValueOrDefault).OfType<SourceFile>().Except(all)]);
        return all;
    }
}
