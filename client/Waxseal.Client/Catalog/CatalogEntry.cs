using System.Text.Json;
using Waxseal.Primitives;

namespace Waxseal.Client.Deployment;

/// <summary>
/// One file of Versions/, which <c>npm run catalog</c> writes, read when it is first needed. It owes nothing to the
/// generated bindings, so it still holds when they change.
/// </summary>
internal sealed class CatalogEntry(string name, Version version, Func<Stream> open)
{
    private const string Folder = "catalog/";

    public string Name => name;

    public Version Version => version;

    public ContractVersion Contract => field ??= new(name, version, File.CodeHash, File.Abi.GetRawText());

    public Wiring Wiring => field ??= Wiring.Of(name, File.Immutables);

    public byte[] CreationCode => Hex.Decode(File.CreationCode);

    private Contents File => field ??= Read();

    public static IEnumerable<CatalogEntry> Embedded()
    {
        var assembly = typeof(CatalogEntry).Assembly;
        return from resource in assembly.GetManifestResourceNames()
               where resource.StartsWith(Folder, StringComparison.Ordinal)
               let path = resource.Split('/', '\\') // A build on Windows puts a backslash in the name.
               select new CatalogEntry(path[2], new(path[1]), () => assembly.GetManifestResourceStream(resource)!);
    }

    /// <summary>Whether deployed code is this version's, apart from the values that its constructor fills in.</summary>
    public bool Matches(ReadOnlySpan<byte> code)
    {
        if (code.Length != File.CodeSize)
            return false;

        var blanked = code.ToArray();
        foreach (var offset in File.Immutables.Values.SelectMany(offsets => offsets))
            blanked.AsSpan(offset, Hash32.Size).Clear();
        return Keccak256.Hash(blanked) == File.CodeHash;
    }

    /// <summary>Whether this is the version's creation code, followed by one word for each argument.</summary>
    public bool IsCreatedBy(ReadOnlySpan<byte> input)
    {
        var code = CreationCode;
        var arguments = File.Abi.EnumerateArray()
            .Where(entry => entry.GetProperty("type").ValueEquals("constructor"))
            .Sum(constructor => constructor.GetProperty("inputs").GetArrayLength());
        return input.StartsWith(code) && input.Length == code.Length + (arguments * Hash32.Size);
    }

    private Contents Read()
    {
        using var stream = open();
        using var document = JsonDocument.Parse(stream);
        var json = document.RootElement;
        return new(
            Hash32.Parse(json.GetProperty("codeHash").GetString()!),
            json.GetProperty("codeSize").GetInt32(),
            json.GetProperty("immutables").EnumerateObject().ToDictionary(
                variable => variable.Name,
                variable => variable.Value.EnumerateArray().Select(offset => offset.GetInt32()).ToArray()),
            json.GetProperty("abi").Clone(),
            json.GetProperty("creationCode").GetString()!);
    }

    private sealed record Contents(
        Hash32 CodeHash, int CodeSize, Dictionary<string, int[]> Immutables, JsonElement Abi, string CreationCode);
}
