using System.Text.Json;
using System.Text.RegularExpressions;

namespace Waxseal.Chain;

/// <summary>The record that belongs under some keys, so that an import can refuse what nothing could read.</summary>
public sealed class VaultShape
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
    internal bool IsCache { get; private init; }

    /// <summary>For what can be learned again: any JSON will do, and a difference is no conflict.</summary>
    public static VaultShape Cache(string pattern) =>
        new(pattern, entry => WaxsealJson.TryRead<JsonElement>(entry.Value, out _)) { IsCache = true };

    /// <summary>For records of one type. An entry must satisfy every shape that covers its key.</summary>
    /// <param name="pattern">
    /// The key after the chain's name. A part may be <c>*</c> for anything, or <c>**</c> for all the rest.
    /// </param>
    /// <param name="isUsable">
    /// Any further test, given the key's parts after the chain's name. It may throw as a parser does.
    /// </param>
    public static VaultShape Of<T>(string pattern, Func<string[], T, bool>? isUsable = null) => new(
        pattern,
        entry => WaxsealJson.TryRead<T>(
            entry.Value, out _, read => isUsable?.Invoke(entry.Key.Split('/')[1..], read) != false));

    internal bool Covers(string key) => _keys.IsMatch(key);

    internal bool Accepts(VaultEntry entry) => _accepts(entry);
}
