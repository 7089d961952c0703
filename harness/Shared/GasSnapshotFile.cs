using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

#if XUNIT
namespace Waxseal.Harness.Xunit;
#else
namespace Waxseal.Harness.NUnit;
#endif

/// <summary>The stored form of a <see cref="GasSnapshot"/>, sorted so that its diffs are small.</summary>
[JsonObjectCreationHandling(JsonObjectCreationHandling.Populate)]
internal sealed class GasSnapshotFile
{
    private const int CurrentVersion = 1;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        AllowDuplicateProperties = false,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        WriteIndented = true,
        NewLine = "\n",
    };

    public required int Version { get; init; }

    public SortedDictionary<string, long> Gas { get; } = new(StringComparer.Ordinal);

    public SortedDictionary<string, long> CodeSize { get; } = new(StringComparer.Ordinal);

    /// <exception cref="InvalidDataException">
    /// It is damaged or of a newer version. It is then never overwritten.
    /// </exception>
    public static GasSnapshotFile Read(string path)
    {
        if (!File.Exists(path))
            return new GasSnapshotFile { Version = CurrentVersion };

        try
        {
            var text = File.ReadAllText(path);
            var version = JsonSerializer.Deserialize<Header>(text, JsonSerializerOptions.Web)?.Version;
            if (version is not (null or CurrentVersion))
                throw new InvalidDataException($"{path} has format version {version}; this harness reads version 1.");
            return JsonSerializer.Deserialize<GasSnapshotFile>(text, Json) ?? throw new JsonException("It holds null.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InvalidDataException(
                $"{path} is not a gas snapshot. Repair or delete it. {error.Message}", error);
        }
    }

    public void Write(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var scratch = $"{path}.{Guid.NewGuid():N}.partial";
        File.WriteAllText(scratch, $"{JsonSerializer.Serialize(this, Json)}\n");
        File.Move(scratch, path, overwrite: true);
    }

    private sealed record Header(int? Version);
}
