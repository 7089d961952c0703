using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Serialization;
using Nethereum.RLP;

namespace Waxseal.Primitives;

/// <summary>A 20-byte Ethereum address. It prints with its EIP-55 checksum and sorts as Solidity compares.</summary>
[JsonConverter(typeof(TextJsonConverter<Address>))]
[StructLayout(LayoutKind.Sequential)]
public readonly struct Address : IEquatable<Address>, IComparable<Address>, IParsable<Address>
{
    /// <summary>The number of bytes.</summary>
    public const int Size = 20;

    private readonly uint _a, _b, _c, _d, _e;

    /// <summary>Copies exactly 20 bytes.</summary>
    /// <exception cref="ArgumentException">There are more or fewer.</exception>
    public Address(ReadOnlySpan<byte> bytes)
    {
        Guard.Length(bytes, Size, "An address");
        this = MemoryMarshal.Read<Address>(bytes);
    }

    /// <summary>The zero address, which is also the default value.</summary>
    public static Address Zero => default;

    /// <summary>The ERC-7528 stand-in for a chain's own currency, never for its wrapped token.</summary>
    public static Address NativeAsset { get; } = Parse(new string('e', 2 * Size));

    /// <summary>Whether every byte is zero.</summary>
    public bool IsZero => Equals(Zero);

    /// <summary>The checksummed text, for the generated services.</summary>
    public static implicit operator string(Address address) => address.ToString();

    /// <summary>Whether the addresses are the same.</summary>
    [OverloadResolutionPriority(1)]
    public static bool operator ==(Address left, Address right) => left.Equals(right);

    /// <summary>Whether the addresses differ.</summary>
    [OverloadResolutionPriority(1)]
    public static bool operator !=(Address left, Address right) => !left.Equals(right);

    /// <summary>Whether the text is this address. Without this, C# would compare two strings, case and all.</summary>
    public static bool operator ==(Address left, string? right) => TryParse(right, out var other) && left == other;

    /// <summary>Whether the text is anything but this address.</summary>
    public static bool operator !=(Address left, string? right) => !(left == right);

    /// <summary>Whether the text is this address.</summary>
    public static bool operator ==(string? left, Address right) => right == left;

    /// <summary>Whether the text is anything but this address.</summary>
    public static bool operator !=(string? left, Address right) => !(right == left);

    /// <summary>Compares as numbers.</summary>
    public static bool operator <(Address left, Address right) => left.CompareTo(right) < 0;

    /// <summary>Compares as numbers.</summary>
    public static bool operator <=(Address left, Address right) => left.CompareTo(right) <= 0;

    /// <summary>Compares as numbers.</summary>
    public static bool operator >(Address left, Address right) => left.CompareTo(right) > 0;

    /// <summary>Compares as numbers.</summary>
    public static bool operator >=(Address left, Address right) => left.CompareTo(right) >= 0;

    /// <summary>Reads 40 hex digits, with or without <c>0x</c>: all in one case, or with a right checksum.</summary>
    /// <exception cref="FormatException">The text is anything else.</exception>
    public static Address Parse(ReadOnlySpan<char> text)
    {
        Span<byte> bytes = stackalloc byte[Size];
        Hex.DecodeExactly(text, bytes, "An address");
        var address = new Address(bytes);

        // Offering the "right" case would only invite pasting the typo back in.
        return address.AcceptsCaseOf(text) ? address : throw new FormatException(
            $"The address {text} fails its EIP-55 checksum, so it is probably mistyped. Copy it again.");
    }

    /// <summary>Reads an address, answering false for bad text.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Address address)
    {
        Span<byte> bytes = stackalloc byte[Size];
        var isValid = Hex.TryDecodeExactly(text, bytes) && new Address(bytes).AcceptsCaseOf(text);
        address = isValid ? new Address(bytes) : default;
        return isValid;
    }

    /// <summary>Whether the text is an address in exactly its EIP-55 case, which parsing does not demand.</summary>
    public static bool IsValidChecksum(ReadOnlySpan<char> text) =>
        TryParse(text, out var address) && Hex.WithoutPrefix(text).SequenceEqual(address.ToString().AsSpan(2));

    static Address IParsable<Address>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<Address>.TryParse(string? s, IFormatProvider? provider, out Address result) =>
        TryParse(s, out result);

    /// <summary>The address of a secp256k1 public key of 33, 64 (no prefix) or 65 bytes.</summary>
    /// <exception cref="ArgumentException">The bytes are not a point on the curve.</exception>
    public static Address FromPublicKey(ReadOnlySpan<byte> publicKey) => new PublicKey(publicKey).Address;

    /// <summary>Where CREATE, or a deployment transaction, puts a contract.</summary>
    public static Address FromCreate(Address deployer, ulong nonce) =>
        FromHashOf(RLP.EncodeList(RLP.EncodeElement(deployer.ToArray()), Rlp.EncodeInteger(nonce)));

    /// <summary>Where CREATE2 puts a contract.</summary>
    public static Address FromCreate2(Address deployer, Hash32 salt, ReadOnlySpan<byte> initCode) =>
        FromCreate2Hash(deployer, salt, Keccak256.Hash(initCode));

    /// <summary>Where CREATE2 puts a contract whose init code has a known Keccak-256 hash.</summary>
    public static Address FromCreate2Hash(Address deployer, Hash32 salt, Hash32 initCodeHash) =>
        FromHashOf([0xff, .. deployer.AsSpan(), .. salt.AsSpan(), .. initCodeHash.AsSpan()]);

    /// <summary>The bytes, without copying.</summary>
    [UnscopedRef]
    public ReadOnlySpan<byte> AsSpan() => MemoryMarshal.AsBytes(new ReadOnlySpan<Address>(in this));

    /// <summary>A copy of the bytes.</summary>
    public byte[] ToArray() => AsSpan().ToArray();

    /// <summary><c>0x</c> and 40 lower-case hex digits.</summary>
    public string ToLowerHex() => Hex.Encode(AsSpan());

    /// <summary><c>0x</c> and 40 hex digits whose case is the EIP-55 checksum.</summary>
    public override string ToString()
    {
        Span<byte> digits = stackalloc byte[2 * Size];
        Convert.TryToHexStringLower(AsSpan(), digits, out _);
        var hash = Keccak256.Hash(digits);
        for (var i = 0; i < digits.Length; i++)
        {
            if (digits[i] >= 'a' && (hash.AsSpan()[i / 2] & (i % 2 == 0 ? 0x80 : 0x08)) != 0)
                digits[i] -= 'a' - 'A';
        }

        return "0x" + Encoding.ASCII.GetString(digits);
    }

    /// <inheritdoc/>
    public int CompareTo(Address other) => AsSpan().SequenceCompareTo(other.AsSpan());

    /// <inheritdoc/>
    public bool Equals(Address other) => AsSpan().SequenceEqual(other.AsSpan());

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Address other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(_a, _b, _c, _d, _e);

    internal static Address FromHashOf(ReadOnlySpan<byte> data) => new(Keccak256.Hash(data).AsSpan()[^Size..]);

    private bool AcceptsCaseOf(ReadOnlySpan<char> text)
    {
        var digits = Hex.WithoutPrefix(text);
        var isMixed = digits.ContainsAnyInRange('a', 'f') && digits.ContainsAnyInRange('A', 'F');
        return !isMixed || digits.SequenceEqual(ToString().AsSpan(2));
    }
}
