using Nethereum.Util;
using Waxseal.Primitives.Keccak;

namespace Waxseal.Primitives.Tests.Hashing;

/// <summary>Every path against Nethereum's Keccak, whether or not this machine would choose it.</summary>
[TestFixture(nameof(KeccakPath.Scalar))]
[TestFixture(nameof(KeccakPath.PlainVector))]
[TestFixture(nameof(KeccakPath.NarrowAvx512))]
[TestFixture(nameof(KeccakPath.Avx512))]
public class KeccakPathTests(string pathName)
{
    private static readonly byte[][] EveryLength =
        [.. Enumerable.Range(0, 601).Select(length => new Random(length).Bytes(length))];

    private readonly KeccakPath _path = (KeccakPath)typeof(KeccakPath).GetField(pathName)!.GetValue(null)!;

    [Test]
    public void Hash_MatchesAtEveryLength()
    {
        foreach (var message in EveryLength)
            _path.Hash(message).ShouldBe(Expected(message), $"length {message.Length}");
    }

    [Test]
    public void Hasher_MatchesHoweverTheInputIsCut()
    {
        var random = new Random(1);
        var hasher = new Keccak256Hasher(_path);
        foreach (var message in EveryLength)
        {
            for (int start = 0, length; start < message.Length; start += length)
                hasher.Append(message.AsSpan(start, length = random.Next(message.Length - start + 1)));
            hasher.Finish().ShouldBe(Expected(message), $"length {message.Length}");
        }
    }

    [Test]
    public void HashMany_MatchesAtEveryLength() => AssertBatch(EveryLength);

    [Test]
    public void HashMany_MatchesOnMixedBatchesOfEverySize()
    {
        var random = new Random(2);
        byte[][] pool = [.. EveryLength, .. Enumerable.Repeat<byte[]>([], 60), random.Bytes(136 * 40)];
        for (var count = 0; count <= 40; count++)
            AssertBatch(random.GetItems(pool, count));
    }

    [Test]
    public void HashMany_MatchesOnEqualLengths([Values(0, 64, 135, 136, 137, 272)] int length)
    {
        var messages = Enumerable.Range(0, 19).Select(seed => new Random(seed).Bytes(length)).ToArray();
        var hashes = new Hash32[messages.Length];

        _path.HashMany(messages.SelectMany(message => message).ToArray(), [], hashes);

        hashes.ShouldBe(messages.Select(Expected));
    }

    internal static Hash32 Expected(byte[] message) => new(Sha3Keccack.Current.CalculateHash(message));

    private void AssertBatch(byte[][] messages)
    {
        var hashes = new Hash32[messages.Length];
        int[] lengths = [.. messages.Select(message => message.Length)];

        _path.HashMany(messages.SelectMany(message => message).ToArray(), lengths, hashes);

        hashes.ShouldBe(messages.Select(Expected));
    }
}
