using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;

namespace Waxseal.Primitives;

/// <summary>
/// A secp256k1 private key. It is wiped on dispose, and never shown by <see cref="ToString"/>, JSON or an exception.
/// Many threads may sign with one key.
/// </summary>
[JsonConverter(typeof(RedactingJsonConverter<PrivateKey>))]
public sealed class PrivateKey : ISigner, IDisposable
{
    private readonly SecretBytes _secret;

    /// <summary>Copies a 32-byte key.</summary>
    /// <exception cref="ArgumentException">The length is wrong, or the number is outside 1 to n − 1.</exception>
    public PrivateKey(ReadOnlySpan<byte> bytes)
    {
        _secret = new SecretBytes(bytes, Curve.Secp256k1);
        PublicKey = new PublicKey(Secp256k1Curve.Current.PublicKeyOf(_secret.Bytes));
        Address = PublicKey.Address;
    }

    /// <summary>The public half.</summary>
    public PublicKey PublicKey { get; }

    /// <summary>The Ethereum address that this key controls.</summary>
    public Address Address { get; }

    /// <summary>Draws a key from the operating system's secure generator.</summary>
    public static PrivateKey Generate() => SecretBytes.Generate(Curve.Secp256k1, bytes => new PrivateKey(bytes));

    /// <summary>Reads 64 hex digits, with or without <c>0x</c>, and with or without Stacks' final <c>01</c>.</summary>
    /// <exception cref="FormatException">The text is not a key.</exception>
    public static PrivateKey Parse(string text) => SecretBytes.Consume(new byte[SecretBytes.Size], bytes =>
    {
        Hex.DecodeExactly(WithoutStacksSuffix(text), bytes, "A private key");
        return Guard.AsFormat(() => new PrivateKey(bytes));
    });

    /// <summary>Reads a key, answering false for bad text.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out PrivateKey? key) =>
        Guard.TryParse(text, Parse, out key);

    /// <summary>Signs a hash as it is, deterministically (RFC 6979) and with a low <c>s</c>.</summary>
    public Signature Sign(Hash32 hash) => Secp256k1Curve.Current.Sign(_secret.Bytes, hash);

    Task<Signature> ISigner.SignAsync(Hash32 digest, CancellationToken cancellationToken) =>
        Task.FromResult(Sign(digest));

    /// <summary>A copy of the secret, which the caller must guard and wipe.</summary>
    public byte[] ExportBytes() => [.. _secret.Bytes];

    /// <summary>The secret as <c>0x</c> and 64 hex digits. Unlike bytes, a string cannot be wiped.</summary>
    public string ExportHex() => Hex.Encode(_secret.Bytes);

    /// <summary>Names the key by its address.</summary>
    public override string ToString() => $"PrivateKey({Address})";

    /// <summary>Wipes the secret. Signing or exporting then throws <see cref="ObjectDisposedException"/>.</summary>
    public void Dispose() => _secret.Dispose();

    private static ReadOnlySpan<char> WithoutStacksSuffix(ReadOnlySpan<char> text) => Hex.WithoutPrefix(text) switch
    {
        // Java writes a key whose top bit is set with a sign byte in front.
        ['0', '0', >= '8', .., '0', '1'] and { Length: 66 } => throw new FormatException(
            "A private key of 66 digits that starts with 00 and ends with 01 can be read in two ways. "
            + "Remove the 01 if it is from a Stacks tool, and otherwise the 00."),
        [.., '0', '1'] and { Length: 66 } => text[..^2],
        _ => text,
    };
}
