using System.Security.Cryptography;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using Nethereum.Signer;
using Nethereum.Util;
using Waxseal.Primitives;

namespace Waxseal.Benchmarks.Primitives;

/// <summary>Each category has one baseline: Nethereum as it comes, or the BCL.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class PrimitiveBenchmarks
{
    private const int BatchSize = 1024;

    private readonly byte[] _short = RandomNumberGenerator.GetBytes(64);
    private readonly byte[] _long = RandomNumberGenerator.GetBytes(64 * BatchSize);
    private readonly int[] _lengths = [.. Enumerable.Repeat(64, BatchSize)];
    private readonly Hash32[] _hashes = new Hash32[BatchSize];
    private readonly byte[] _digest = new byte[Hash32.Size];
    private readonly Hash32 _hash = Keccak256.HashText("benchmark");
    private readonly PrivateKey _key = PrivateKey.Generate();
    private readonly EthECKey _nethereumKey;
    private readonly Signature _signature;
    private readonly EthECDSASignature _nethereumSignature;

    public PrimitiveBenchmarks()
    {
        _nethereumKey = new EthECKey(_key.ExportBytes(), isPrivate: true);
        _signature = _key.Sign(_hash);
        _nethereumSignature = _nethereumKey.SignAndCalculateV(_hash);
    }

    [Benchmark(Baseline = true), BenchmarkCategory("keccak-64B")]
    public byte[] NethereumKeccak() => Sha3Keccack.Current.CalculateHash(_short);

    [Benchmark, BenchmarkCategory("keccak-64B")]
    public Hash32 Keccak() => Keccak256.Hash(_short);

    [Benchmark(OperationsPerInvoke = BatchSize), BenchmarkCategory("keccak-64B")]
    public void KeccakMany() => Keccak256.HashMany(_long, _lengths, _hashes);

    [Benchmark(Baseline = true), BenchmarkCategory("keccak-64KiB")]
    public byte[] NethereumKeccakLong() => Sha3Keccack.Current.CalculateHash(_long);

    [Benchmark, BenchmarkCategory("keccak-64KiB")]
    public Hash32 KeccakLong() => Keccak256.Hash(_long);

    [Benchmark(Baseline = true), BenchmarkCategory("sha256-64B")]
    public int BclSha() => SHA256.HashData(_short, _digest);

    [Benchmark, BenchmarkCategory("sha256-64B")]
    public Hash32 Sha() => Sha256.Hash(_short);

    [Benchmark(Baseline = true), BenchmarkCategory("sha256-64KiB")]
    public int BclShaLong() => SHA256.HashData(_long, _digest);

    [Benchmark, BenchmarkCategory("sha256-64KiB")]
    public Hash32 ShaLong() => Sha256.Hash(_long);

    [Benchmark(Baseline = true), BenchmarkCategory("sign")]
    public EthECDSASignature NethereumSign() => _nethereumKey.SignAndCalculateV(_hash);

    [Benchmark, BenchmarkCategory("sign")]
    public Signature Sign() => _key.Sign(_hash);

    [Benchmark(Baseline = true), BenchmarkCategory("recover")]
    public string NethereumRecover() => EthECKey.RecoverFromSignature(_nethereumSignature, _hash).GetPublicAddress();

    [Benchmark, BenchmarkCategory("recover")]
    public Address Recover() => _signature.Recover(_hash);
}
