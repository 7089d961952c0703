namespace Waxseal.Primitives;

/// <summary>The range of an ECDSA scalar: a private key, or either half of a signature.</summary>
internal sealed class CurveOrder
{
    private static readonly CurveOrder Secp256k1 =
        new("fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141");

    private static readonly CurveOrder P256 = new("ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551");

    private readonly Hash32 _order;
    private readonly Hash32 _half;

    private CurveOrder(string order)
    {
        _order = Hash32.Parse(order);
        _half = Hash32.FromNumber(_order.ToNumber() / 2);
    }

    public static CurveOrder Of(Curve curve) => curve == Curve.P256 ? P256 : Secp256k1;

    public bool Contains(ReadOnlySpan<byte> scalar) =>
        scalar.ContainsAnyExcept((byte)0) && scalar.SequenceCompareTo(_order.AsSpan()) < 0;

    public bool IsInLowerHalf(Hash32 scalar) => scalar.AsSpan().SequenceCompareTo(_half.AsSpan()) <= 0;

    public Hash32 Negate(Hash32 scalar) => Hash32.FromNumber(_order.ToNumber() - scalar.ToNumber());
}
