using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Waxseal.Chain;

/// <summary>
/// A 256-bit key that encrypts stored text with AES-GCM. Each value is bound to a context, such as the place where
/// it is filed, and opens in no other. One key may serve many stores, and many threads.
/// </summary>
/// <remarks>
/// A value is <c>wxs1:</c> and the base64 of a 24-byte salt, the ciphertext and a 16-byte tag. HKDF-Expand with SHA-256
/// gives it a key and a nonce of its own from the salt, so GCM's limit on random nonces does not apply.
/// </remarks>
[TypeConverter(typeof(FromText))]
public sealed class VaultKey
{
    internal const string Prefix = "wxs1:";

    private const int KeyBytes = 32;
    private const int SaltBytes = 24;
    private const int NonceBytes = 12;
    private const int TagBytes = 16;

    private static readonly UTF8Encoding Utf8 = new(false, throwOnInvalidBytes: true);

    private readonly byte[] _key;

    /// <summary>Copies 32 random bytes. A password is no key.</summary>
    public VaultKey(ReadOnlySpan<byte> key) =>
        _key = key.Length == KeyBytes
            ? key.ToArray()
            : throw new ArgumentException($"A vault key has {KeyBytes} bytes, not {key.Length}.", nameof(key));

    /// <summary>Reads 32 bytes in hex, with or without <c>0x</c>, or in base64.</summary>
    /// <exception cref="FormatException">It is neither. The message does not quote it.</exception>
    public static VaultKey Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        text = text.Trim();
        var digits = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? text[2..] : text;
        if (digits.Length == 2 * KeyBytes && digits.All(char.IsAsciiHexDigit))
            return new VaultKey(Convert.FromHexString(digits));

        Span<byte> bytes = stackalloc byte[KeyBytes];
        return Convert.TryFromBase64String(text, bytes, out var length) && length == KeyBytes
            ? new VaultKey(bytes)
            : throw new FormatException(
                "A vault key is 32 random bytes, as 64 hex digits or in base64. `openssl rand -hex 32` makes one.");
    }

    /// <summary>Encrypts text, differently every time. Its length stays visible.</summary>
    /// <param name="plaintext">The secret.</param>
    /// <param name="context">Names the store and the place, as in <c>trail/loans/17</c>. It is not stored.</param>
    /// <returns>ASCII text.</returns>
    public string Encrypt(string plaintext, string context)
    {
        var box = new byte[SaltBytes + Utf8.GetByteCount(plaintext) + TagBytes];
        RandomNumberGenerator.Fill(box.AsSpan(..SaltBytes));
        var body = box.AsSpan(SaltBytes..^TagBytes);
        Utf8.GetBytes(plaintext, body);
        Span<byte> nonce = stackalloc byte[NonceBytes];
        using var cipher = CipherFor(box.AsSpan(..SaltBytes), nonce);
        cipher.Encrypt(nonce, body, body, box.AsSpan(^TagBytes..), Utf8.GetBytes(context));
        return Prefix + Convert.ToBase64String(box);
    }

    /// <summary>Opens what <see cref="Encrypt"/> gave.</summary>
    /// <returns>False if the key or the context is another, or the text was changed.</returns>
    public bool TryDecrypt(string ciphertext, string context, [NotNullWhen(true)] out string? plaintext)
    {
        ArgumentNullException.ThrowIfNull(ciphertext);
        plaintext = null;
        var buffer = new byte[ciphertext.Length / 4 * 3];
        if (!ciphertext.StartsWith(Prefix, StringComparison.Ordinal)
            || !Convert.TryFromBase64Chars(ciphertext.AsSpan(Prefix.Length), buffer, out var length)
            || length < SaltBytes + TagBytes)
            return false;

        var box = buffer.AsSpan(0, length);
        var body = box[SaltBytes..^TagBytes];
        Span<byte> nonce = stackalloc byte[NonceBytes];
        using var cipher = CipherFor(box[..SaltBytes], nonce);
        try
        {
            cipher.Decrypt(nonce, body, box[^TagBytes..], body, Utf8.GetBytes(context));
        }
        catch (AuthenticationTagMismatchException)
        {
            return false;
        }

        plaintext = Utf8.GetString(body);
        return true;
    }

    /// <summary>A placeholder, so that the key cannot slip into a log.</summary>
    public override string ToString() => "(vault key)";

    private AesGcm CipherFor(ReadOnlySpan<byte> salt, Span<byte> nonce)
    {
        Span<byte> derived = stackalloc byte[KeyBytes + NonceBytes];
        HKDF.Expand(HashAlgorithmName.SHA256, _key, derived, [.. "wxs1:"u8, .. salt]);
        derived[KeyBytes..].CopyTo(nonce);
        var cipher = new AesGcm(derived[..KeyBytes], TagBytes);
        CryptographicOperations.ZeroMemory(derived);
        return cipher;
    }

    // For configuration binding.
    private sealed class FromText : TypeConverter
    {
        public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) =>
            sourceType == typeof(string);

        public override object ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
            Parse((string)value);
    }
}

/// <summary>The key does not fit a vault or an export: it is wrong, missing or not called for.</summary>
/// <param name="message">Which of them.</param>
public sealed class VaultKeyException(string message) : WaxsealException(message)
{
    /// <summary>Whether a key was given for a vault that has yet to be converted.</summary>
    public bool IsUnencrypted { get; init; }

    internal static VaultKeyException Missing(string subject) =>
        new($"{subject} is encrypted, and no key was given. Nothing was changed.");

    internal static VaultKeyException Wrong(string subject) =>
        new($"{subject} is encrypted with another key than the one given. Nothing was changed.");
}
