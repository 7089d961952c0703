using System.Formats.Asn1;

namespace Waxseal.Primitives;

/// <summary>An ECDSA signature as a DER sequence of two integers.</summary>
internal static class DerSignature
{
    private const int MaxSize = 72;

    public static (Hash32 R, Hash32 S) Read(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > MaxSize)
            throw new ArgumentException($"A DER signature has at most {MaxSize} bytes, but this has {bytes.Length}.");

        try
        {
            var reader = new AsnReader(bytes.ToArray(), AsnEncodingRules.DER);
            var sequence = reader.ReadSequence();
            var (r, s) = (sequence.ReadInteger(), sequence.ReadInteger());
            sequence.ThrowIfNotEmpty();
            reader.ThrowIfNotEmpty();
            return Word.Fits(r) && Word.Fits(s)
                ? (Hash32.FromNumber(r), Hash32.FromNumber(s))
                : throw new ArgumentException("A DER signature's r and s must be unsigned 256-bit numbers.");
        }
        catch (AsnContentException error)
        {
            throw new ArgumentException($"The signature is not strict DER: {error.Message}", error);
        }
    }

    public static byte[] Write(Hash32 r, Hash32 s)
    {
        var writer = new AsnWriter(AsnEncodingRules.DER);
        using (writer.PushSequence())
        {
            writer.WriteInteger(r.ToNumber());
            writer.WriteInteger(s.ToNumber());
        }

        return writer.Encode();
    }
}
