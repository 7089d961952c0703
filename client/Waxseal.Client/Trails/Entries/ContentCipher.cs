using System.Text;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>
/// Encrypts one trail's contents, if there is a key. It does so above the store, so every store has encryption.
/// </summary>
internal sealed class ContentCipher(TrailInfo trail, VaultKey? key)
{
    private const string CheckContext = "trail";

    public Hash32 TrailId { get; } = trail.Id;

    public string? NewKeyCheck() => key?.Encrypt("", CheckContext);

    /// <summary>Refuses a trail that the key, or the lack of one, does not fit.</summary>
    public void Require(string? keyCheck)
    {
        if (keyCheck is null && key is not null)
        {
            throw new VaultKeyException($"The trail '{trail.Name}' is not encrypted, and a key was given.")
            {
                IsUnencrypted = true,
            };
        }

        if (keyCheck is not null && key?.TryDecrypt(keyCheck, CheckContext, out _) != true)
            throw WrongKey();
    }

    // A key takes text, and Latin-1 has a character for each byte.
    public byte[] Protect(byte[] content, Hash32 fieldsHash) => key is null
        ? content
        : Encoding.ASCII.GetBytes(key.Encrypt(Encoding.Latin1.GetString(content), ContextOf(fieldsHash)));

    /// <summary>An entry's content, checked against its leaf; null if it is erased.</summary>
    public EntryContent? Open(StoredEntry entry) => Reveal(entry) is { } bytes ? EntryContent.Read(bytes) : null;

    /// <summary>The same, as bytes.</summary>
    public byte[]? Reveal(StoredEntry entry) => entry.Content is null
        ? null
        : Checked(Unprotect(entry.Content, entry.Leaf.FieldsHash) ?? throw WrongKey(), entry.Leaf)
            ?? throw new TrailException(
                TrailProblem.Storage, $"Entry {entry.Index} of the trail '{trail.Name}' is damaged. Restore a backup.");

    /// <returns>Null if it is erased or damaged, or the key does not open it.</returns>
    public byte[]? TryReveal(StoredEntry entry) =>
        entry.Content is null ? null : Checked(Unprotect(entry.Content, entry.Leaf.FieldsHash), entry.Leaf);

    /// <returns>Null if it is encrypted, and the key does not open it.</returns>
    private byte[]? Unprotect(byte[] stored, Hash32 fieldsHash) =>
        !stored.AsSpan().StartsWith("wxs"u8) ? stored
        : key is not null && key.TryDecrypt(Encoding.ASCII.GetString(stored), ContextOf(fieldsHash), out var text)
            ? Encoding.Latin1.GetBytes(text)
            : null;

    private byte[]? Checked(byte[]? bytes, TrailLeaf leaf) =>
        EntryContent.Read(bytes)?.Opens(TrailId, leaf) == true ? bytes : null;

    private VaultKeyException WrongKey() => new(
        $"The trail '{trail.Name}' is encrypted{(key is null ? ", and no key was given" : " with another key")}.");

    private static string ContextOf(Hash32 fieldsHash) => $"{CheckContext}/{fieldsHash}";
}
