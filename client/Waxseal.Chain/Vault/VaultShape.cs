using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Waxseal.Chain;

/// <summary>The record that belongs under some keys, so that an import can refuse what nothing could read.</summary>
internal sealed class VaultShape
{
    private readonly Regex _keys;
    private readonly Func<VaultEntry, bool> _accepts;

    private VaultShape(string pattern, Func<VaultEntry, bool> accepts)
    {
        var parts = pattern.Split('/').Select(part => part switch
        {
            "**" => ".+",
            "*" => "[^/]+",
            _ => Regex.Escape(part),
        });
        _keys = new Regex($@"\A[0-9]+(-[0-9a-f]+)?/{string.Join('/', parts)}\z", RegexOptions.Singleline);
        _accepts = accepts;
    }

    /// <summary>Whether two vaults may differ here without either being wrong.</summary>
    public bool IsCache { get; private init; }

    /// <summary>For what can be learned again from the chain or the node.</summary>
    public static VaultShape Cache(string pattern) =>
        new(pattern, entry => TryRead<JsonElement>(entry.Value, out _)) { IsCache = true };

    /// <param name="pattern">
    /// The key after the chain's name. A part may be <c>*</c> for anything, or <c>**</c> for all the rest.
    /// </param>
    /// <param name="isUsable">
    /// Any further test, given the key's parts after the chain's name. It may throw as a parser does.
    /// </param>
    public static VaultShape Of<T>(string pattern, Func<string[], T, bool>? isUsable = null) => new(
        pattern,
        entry => TryRead<T>(entry.Value, out _, read => isUsable?.Invoke(entry.Key.Split('/')[1..], read) != false));

    /// <summary>Fails for broken JSON, and for a field that is missing, null or of the wrong type.</summary>
    public static bool TryRead<T>(string value, [NotNullWhen(true)] out T? record, Func<T, bool>? isUsable = null)
    {
        try
        {
            record = JsonSerializer.Deserialize<T>(value, WaxsealJson.Strict);
            return record is not null && isUsable?.Invoke(record) != false;
        }
        catch (Exception error) when (error
            is JsonException or FormatException or ArgumentException or InvalidOperationException or OverflowException)
        {
            // The parser's own message may quote the secret, so it goes no further.
            record = default;
            return false;
        }
    }

    public bool Covers(string key) => _keys.IsMatch(key);

    public bool Accepts(VaultEntry entry) => _accepts(entry);
}
