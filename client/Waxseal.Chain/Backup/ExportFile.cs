using System.Text.Json;
using System.Text.Json.Serialization;

namespace Waxseal.Chain;

/// <summary>The JSON file that holds a copy of a vault's entries.</summary>
internal static class ExportFile
{
    private const int PlainVersion = 1;
    private const int EncryptedVersion = 2;
    private const string CheckContext = "export";
    private const long MaxBytes = 512 << 20;

    public static async Task WriteAsync(
        string path, IReadOnlyList<VaultEntry> entries, VaultKey? key, bool overwrite, CancellationToken token)
    {
        using var file = new AtomicFile(path);
        var export = key is null
            ? new Export<VaultEntry>(PlainVersion, entries)
            : new Export<VaultEntry>(
                EncryptedVersion,
                [.. entries.Select(entry => entry with { Value = key.Encrypt(entry.Value, ContextOf(entry.Key)) })],
                key.Encrypt("", CheckContext));
        await JsonSerializer.SerializeAsync(file.Stream, export, WaxsealJson.Indented, token).ConfigureAwait(false);
        if (file.Stream.Length > MaxBytes)
            throw new VaultException("The vault is too large for an export. Copy its file while nothing is using it.");
        file.Commit(overwrite);
    }

    /// <summary>Each entry's key and value, either of which is null if it is missing, forged or not text.</summary>
    /// <exception cref="InvalidDataException">The file is not an export.</exception>
    public static IEnumerable<(string? Key, string? Value)> Read(string path, VaultKey? key)
    {
        var export = WaxsealJson.ReadVersioned<Export<JsonElement>>(path, "vault export", EncryptedVersion, MaxBytes);
        var entries = export.Entries.Select(entry => (Key: TextOf(entry, "key"), Value: TextOf(entry, "value")));
        if (export.FormatVersion == PlainVersion)
            return entries;
        if (export.KeyCheck is null)
            throw new NewerFormatException(path, export.FormatVersion, PlainVersion);
        if (key is null)
            throw VaultKeyException.Missing($"The export {path}");

        List<(string? Key, string? Value)> opened = [.. entries.Select(entry =>
            (entry.Key, key.TryDecrypt(entry.Value ?? "", ContextOf(entry.Key), out var value) ? value : null))];
        return key.TryDecrypt(export.KeyCheck, CheckContext, out _) || opened.Exists(entry => entry.Value is not null)
            ? opened
            : throw VaultKeyException.Wrong($"The export {path}");
    }

    private static string ContextOf(string? key) => $"{CheckContext}/{key}";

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

    private sealed record Export<T>(
        int FormatVersion,
        IReadOnlyList<T> Entries,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? KeyCheck = null);
}
