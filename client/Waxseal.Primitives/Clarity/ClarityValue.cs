using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json.Serialization;

namespace Waxseal.Primitives.Clarity;

/// <summary>A value of Clarity, the contract language of Stacks. Its text and its JSON are a Clarity literal.</summary>
[JsonConverter(typeof(ClarityJsonConverter<ClarityValue>))]
public abstract class ClarityValue : IEquatable<ClarityValue>, IParsable<ClarityValue>
{
    /// <summary>The most bytes that a serialised value may have.</summary>
    public const int MaxSize = 1 << 20;

    /// <summary>The deepest that values may nest, counting the innermost.</summary>
    public const int MaxDepth = 32;

    private protected ClarityValue(ClarityType type, long ownSize, params IEnumerable<ClarityValue> children)
    {
        // A node counts the depth of the type, in which `none` and an empty list still have a content.
        var (size, depth) = (1 + ownSize, type.Parts.Length == 0 ? 1 : 2);
        foreach (var child in children)
            (size, depth) = (size + child.Size, Math.Max(depth, child.Depth + 1));
        if (size > MaxSize)
            throw new ArgumentException(TooLarge);
        if (depth > MaxDepth)
            throw new ArgumentException(TooDeep);
        (Type, Size, Depth) = (type, (int)size, depth);
    }

    internal static string TooLarge => "A Clarity value may take at most 1 MiB.";

    internal static string TooDeep => $"A Clarity value may nest at most {MaxDepth} deep.";

    internal ClarityType Type { get; }

    private int Size { get; }

    private int Depth { get; }

    /// <summary>Whether the values are the same.</summary>
    public static bool operator ==(ClarityValue? left, ClarityValue? right) => Equals(left, right);

    /// <summary>Whether the values differ.</summary>
    public static bool operator !=(ClarityValue? left, ClarityValue? right) => !Equals(left, right);

    /// <summary>Reads a literal such as <c>{ move: "rock", turn: u1 }</c>.</summary>
    /// <exception cref="FormatException">The text is not one value, or the value is past a limit.</exception>
    public static ClarityValue Parse(string literal) => Guard.AsFormat(() => LiteralReader.Read(literal));

    /// <summary>Reads a literal, answering false for bad text.</summary>
    public static bool TryParse(string? literal, [NotNullWhen(true)] out ClarityValue? value) =>
        Guard.TryParse(literal, Parse, out value);

    static ClarityValue IParsable<ClarityValue>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<ClarityValue>.TryParse(
        string? s, IFormatProvider? provider, [NotNullWhen(true)] out ClarityValue? result) => TryParse(s, out result);

    /// <summary>Reads SIP-005 bytes, as <c>from-consensus-buff?</c> does.</summary>
    /// <exception cref="FormatException">The bytes are not exactly one value, or it is past a limit.</exception>
    public static ClarityValue Deserialize(ReadOnlySpan<byte> bytes) => ConsensusReader.Read(bytes);

    /// <summary>Reads SIP-005 bytes that must be of a type, such as <c>{ turn: uint, salt: (buff 32) }</c>.</summary>
    /// <exception cref="FormatException">The type is malformed, or the bytes are not one value of it.</exception>
    public static ClarityValue Deserialize(ReadOnlySpan<byte> bytes, string type)
    {
        var expected = TypeSignature.Parse(type ?? throw new ArgumentNullException(nameof(type)));
        var value = ConsensusReader.Read(bytes);
        expected.Check(value);
        return value;
    }

    /// <summary>The SIP-005 bytes, as <c>to-consensus-buff?</c> gives them.</summary>
    public byte[] Serialize()
    {
        var bytes = new byte[Size];
        var writer = new ConsensusWriter(bytes);
        writer.Write(this);
        return bytes;
    }

    /// <summary>SHA-256 of the SIP-005 bytes: <c>(sha256 (unwrap-panic (to-consensus-buff? value)))</c>.</summary>
    public Hash32 Hash() => Sha256.Hash(Serialize());

    /// <summary>The value as a literal, which <see cref="Parse"/> reads back.</summary>
    public sealed override string ToString() => new StringBuilder().AppendLiteral(this).ToString();

    /// <inheritdoc/>
    public bool Equals(ClarityValue? other) => Size == other?.Size && Serialize().SequenceEqual(other.Serialize());

    /// <inheritdoc/>
    public sealed override bool Equals(object? obj) => Equals(obj as ClarityValue);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => ByteSpans.HashCodeOf(Serialize());
}
