using System.Collections.Concurrent;
using Org.BouncyCastle.Asn1.Sec;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Crypto.Signers;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.X509;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Signers;

/// <summary>A key service on BouncyCastle. Its signatures are random, in DER, and always have a high s.</summary>
internal sealed class TestKms(string name)
{
    private static readonly ECNamedDomainParameters Curve =
        new(SecObjectIdentifiers.SecP256k1, SecNamedCurves.GetByOid(SecObjectIdentifiers.SecP256k1));

    private readonly BigInteger _secret = new(1, Keccak256.HashText(name).ToArray());
    private readonly ConcurrentQueue<Func<byte[], Task<byte[]>>> _faults = new();
    private int _requests;

    public int Requests => _requests;

    public ISigner Signer => field ??= new ExternalSigner(PublicKey.FromSubjectPublicKeyInfo(PublicKeyInfo), SignAsync);

    public Address Address => Signer.Address;

    public byte[] PublicKeyInfo => SubjectPublicKeyInfoFactory
        .CreateSubjectPublicKeyInfo(new ECPublicKeyParameters(Curve.G.Multiply(_secret), Curve))
        .GetDerEncoded();

    /// <summary>Answers one request, after any that are already planned.</summary>
    public void Next(Func<byte[], Task<byte[]>> answer) => _faults.Enqueue(answer);

    public void FailOnce() => Next(_ => throw new HttpRequestException("503 from a URL with token=SECRET"));

    public void UseTheWrongKeyOnce() => Next(digest => Task.FromResult(new TestKms("another key").Sign(digest)));

    public async Task<byte[]> SignAsync(byte[] digest, CancellationToken cancellationToken)
    {
        Interlocked.Increment(ref _requests);
        await Task.Yield();
        return _faults.TryDequeue(out var answer) ? await answer(digest) : Sign(digest);
    }

    public byte[] Sign(byte[] digest)
    {
        var signer = new ECDsaSigner();
        signer.Init(true, new ECPrivateKeyParameters(_secret, Curve));
        var parts = signer.GenerateSignature(digest);
        return StandardDsaEncoding.Instance.Encode(Curve.N, parts[0], parts[1].Max(Curve.N.Subtract(parts[1])));
    }
}
