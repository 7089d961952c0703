using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Waxseal.Client.Vault;

/// <summary>What a feature keeps in the vault. Every implementation in this assembly is found.</summary>
internal interface IVaultSchema
{
    IEnumerable<VaultShape> Shapes { get; }
}

/// <summary>The record that belongs under some keys, so that an import can refuse what nothing could read.</summary>
internal sealed class VaultShape
{
    private readonly Regex _keys;
    private readonly Func<string, bool> _accepts;

    private VaultShape(string pattern, Func<string, bool> accepts)
    {
        var parts = pattern.Split('/').Select(part => part switch
        {
            "**" => ".+",
            "*" => "[^/]+",
            "0x" => "0x[0-9a-fA-F]+",
            _ => Regex.Escape(part),
        });
        _keys = new Regex($@"\A[0-9]+(-[0-9a-fx]+)?/{string.Join('/', parts)}\z", RegexOptions.Singleline);
        _accepts = accepts;
    }

    /// <param name="pattern">
    /// The key after the chain's name. A part may be <c>0x</c> for an address or hash, <c>*</c> for anything, or
    /// <c>**</c> for all the rest.
    /// </param>
    /// <param name="isUsable">Any test beyond the record's own shape. It may throw as a parser does.</param>
    public static VaultShape Of<T>(string pattern, Func<T, bool>? isUsable = null) =>
        new(pattern, value => TryRead(value, out _, isUsable));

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

    public bool Accepts(string value) => _accepts(value);
}
