namespace Waxseal.Primitives.Tests.Keys;

public class CurveTests
{
    private static readonly Dictionary<string, Secp256k1Curve> Curves = new()
    {
        ["native"] = new NativeSecp256k1(),
        ["managed"] = new ManagedSecp256k1(),
    };

    [Test]
    public void TheNativeCurve_IsUsedWhereItLoads() => Secp256k1Curve.Current.ShouldBeOfType<NativeSecp256k1>();

    [Test]
    public void TheManagedCurve_IsUsedWhereItDoesNot() =>
        Secp256k1Curve.NativeOrManaged(() => throw new DllNotFoundException()).ShouldBeOfType<ManagedSecp256k1>();

    [Test]
    public void EachCurve_MatchesTheVectors([Values("native", "managed")] string name)
    {
        var curve = Curves[name];
        foreach (var vector in Vectors.Primitives("secp256k1"))
        {
            var (secret, point, hash) = (vector.Bytes("testKey"), vector.Bytes("publicKey"), vector.Hash("hash"));
            var (rsv, twin) = (vector.Bytes("rsv"), vector.Bytes("highSTwin"));

            curve.PublicKeyOf(secret).ShouldBe(point);
            curve.Decompress([(byte)(2 + (point[^1] & 1)), .. point[1..33]]).ShouldBe(point);
            curve.Sign(secret, hash).ToArray().ShouldBe(rsv);
            curve.Recover(rsv.AsSpan(0, 64), rsv[64] - 27, hash).ShouldBe(point);
            curve.Recover(twin.AsSpan(0, 64), twin[64] - 27, hash).ShouldBe(point);
            curve.Verify(point, hash, rsv.AsSpan(0, 64)).ShouldBeTrue();
            curve.Verify(point, hash, twin.AsSpan(0, 64)).ShouldBeFalse();
            curve.Verify(point, Keccak256.Hash(rsv), rsv.AsSpan(0, 64)).ShouldBeFalse();
        }
    }

    [Test]
    public void BothCurves_AgreeOnRandomAndEdgeInput()
    {
        var (native, managed, random) = (Curves["native"], Curves["managed"], new Random(11));
        Hash32[] edges = [Hash32.Zero, Hash32.Parse(PrivateKeyTests.Order), Hash32.Parse(new string('f', 64))];
        foreach (var hash in edges.Concat(Enumerable.Range(0, 60).Select(_ => new Hash32(random.Bytes(32)))))
        {
            var (secret, compact) = (random.Bytes(32), random.Bytes(64));
            byte[] compressed = [(byte)random.Next(5), .. compact[..32]];

            managed.Sign(secret, hash).ShouldBe(native.Sign(secret, hash));
            managed.Recover(compact, 1, hash).ShouldBe(native.Recover(compact, 1, hash));
            managed.Decompress(compressed).ShouldBe(native.Decompress(compressed));
            managed.Decompress([4, .. compact]).ShouldBeNull();
        }
    }
}
