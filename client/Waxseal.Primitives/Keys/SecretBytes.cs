using System.Security.Cryptography;

namespace Waxseal.Primitives;

/// <summary>
/// The 32 bytes of a private key, pinned so that the collector leaves no copies, and wiped on dispose.
/// </summary>
internal sealed class SecretBytes : IDisposable
{
    public const int Size = 32;

    private readonly byte[] _bytes = GC.AllocateArray<byte>(Size, pinned: true);
    private volatile bool _isDisposed;

    public SecretBytes(ReadOnlySpan<byte> bytes, Curve curve)
    {
        Guard.Length(bytes, Size, "A private key");
        if (!IsValid(bytes, curve))
            throw new ArgumentException("A private key must be above zero and below the order of its curve.");
        bytes.CopyTo(_bytes);
    }

    public byte[] Bytes => _isDisposed ? throw new ObjectDisposedException(null, "The key has been wiped.") : _bytes;

    public static T Generate<T>(Curve curve, Func<byte[], T> create)
    {
        var bytes = new byte[Size];
        do
        {
            RandomNumberGenerator.Fill(bytes);
        }
        while (!IsValid(bytes, curve));
        return Consume(bytes, create);
    }

    /// <summary>Builds something from a passing copy of a secret, then wipes the copy.</summary>
    public static T Consume<T>(byte[] bytes, Func<byte[], T> create)
    {
        try
        {
            return create(bytes);
        }
        finally
        {
            CryptographicOperations.ZeroMemory(bytes);
        }
    }

    public void Dispose()
    {
        _isDisposed = true;
        CryptographicOperations.ZeroMemory(_bytes);
    }

    private static bool IsValid(ReadOnlySpan<byte> bytes, Curve curve) =>
        curve == Curve.Ed25519 || CurveOrder.Of(curve).Contains(bytes);
}
