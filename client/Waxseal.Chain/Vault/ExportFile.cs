using System.Text.Json;

namespace Waxseal.Chain;

/// <summary>The JSON file that holds a copy of a vault's entries.</summary>
internal static class ExportFile
{
    private const int FormatVersion = 1;
    private const long MaxBytes = 512 << 20;

    public static async Task WriteAsync(
        string path, IReadOnlyList<VaultEntry> entries, bool overwrite, CancellationToken cancellationToken)
    {
        using var file = new AtomicFile(path);
        var export = new Export<VaultEntry>(FormatVersion, entries);
        await JsonSerializer.SerializeAsync(file.Stream, export, WaxsealJson.Indented, cancellationToken)
            .ConfigureAwait(false);
        if (file.Stream.Length > MaxBytes)
            throw new VaultException("The vault is too large for an export. Copy its file while nothing is using it.");
        file.Commit(overwrite);
    }

    /// <summary>Each entry's key and value, either of which is null if it is missing or is not text.</summary>
    /// <exception cref="InvalidDataException">The file is not an export.</exception>
    public static IEnumerable<(string? Key, string? Value)> Read(string path) =>
        WaxsealJson.ReadVersioned<Export<JsonElement>>(path, "vault export", FormatVersion, MaxBytes).Entries
            .Select(entry => (TextOf(entry, "key"), TextOf(entry, "value")));

    private static string? TextOf(JsonElement entry, string name)
    {
        try
        {
            return entry.TryGetProperty(name, out var field) ? field.GetString() : null;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    private sealed record Export<T>(int FormatVersion, IReadOnlyList<T> Entries);
}
