using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace Waxseal.Primitives.Clarity;

/// <summary>A <c>principal</c>: a Stacks account, or one of its contracts.</summary>
[JsonConverter(typeof(ClarityJsonConverter<ClarityPrincipal>))]
public sealed partial class ClarityPrincipal : ClarityValue
{
    internal const int HashSize = 20;

    private const byte MainnetVersion = 22;
    private const byte TestnetVersion = 26;

    /// <summary>Makes a principal from its parts.</summary>
    /// <exception cref="ArgumentException">A part is out of range.</exception>
    public ClarityPrincipal(byte version, ReadOnlySpan<byte> hash160, string? contractName = null)
        : base(
            ClarityType.Of(Tag.StandardPrincipal), 1L + HashSize + (contractName is null ? 0 : 1 + contractName.Length))
    {
        Guard.Length(hash160, HashSize, "A principal's hash");
        if (version >= C32.Radix)
            throw new ArgumentException($"A principal's version must be below {C32.Radix}, but is {version}.");
        if (contractName is not null && !ContractNamePattern().IsMatch(contractName))
            throw new ArgumentException($"\"{Guard.Excerpt(contractName)}\" is not a Clarity contract name.");
        (Version, Hash160, ContractName) = (version, hash160.ToArray(), contractName);
    }

    /// <summary>The address version: 22 or 20 on mainnet, 26 or 21 on testnet.</summary>
    public byte Version { get; }

    /// <summary>The account's 20-byte hash.</summary>
    public ReadOnlyMemory<byte> Hash160 { get; }

    /// <summary>The contract's name, or null for an account.</summary>
    public string? ContractName { get; }

    /// <summary>The c32 address, then a dot and the contract's name if there is one.</summary>
    public string Address => C32.Encode(Version, Hash160.Span) + (ContractName is null ? "" : "." + ContractName);

    /// <summary>Reads <c>SP…</c> or <c>SP….contract</c>, with or without the quote of a literal.</summary>
    /// <exception cref="FormatException">The text is malformed or fails its checksum.</exception>
    public static new ClarityPrincipal Parse(string text) => Guard.AsFormat(() =>
    {
        var parts = (text.StartsWith('\'') ? text[1..] : text).Split('.', 2);
        var (version, hash160) = C32.Decode(parts[0]);
        return new ClarityPrincipal(version, hash160, parts.ElementAtOrDefault(1));
    });

    /// <summary>Reads a principal, answering false for bad text.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out ClarityPrincipal? principal) =>
        Guard.TryParse(text, Parse, out principal);

    /// <summary>The single-signature account of a key, as <c>principal-of?</c> gives it.</summary>
    public static ClarityPrincipal FromPublicKey(PublicKey key, bool isMainnet) =>
        new(isMainnet ? MainnetVersion : TestnetVersion, Ripemd160.Hash160(key.ToCompressed()));

    // New contracts stop at 40 characters, but older and longer names still have to be read.
    [GeneratedRegex(@"^[a-zA-Z][-a-zA-Z0-9_]{0,127}\z")]
    private static partial Regex ContractNamePattern();
}
