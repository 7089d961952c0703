using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Waxseal.Primitives.Keccak;

/// <summary>Keccak-256 on one kind of register. Every path runs on every machine, if need be in software.</summary>
internal abstract class KeccakPath
{
    /// <summary>The bytes absorbed between two permutations.</summary>
    public const int Rate = 136;

    public static readonly KeccakPath Scalar = new KeccakPath<ulong, ScalarLanes>();
    public static readonly KeccakPath PlainVector = new KeccakPath<Vector<ulong>, VectorLanes>();
    public static readonly KeccakPath NarrowAvx512 = new KeccakPath<Vector128<ulong>, NarrowAvx512Lanes>();
    public static readonly KeccakPath Avx512 = new KeccakPath<Vector512<ulong>, Avx512Lanes>();

    /// <summary>
    /// The fastest for one message. The 32 registers of AVX-512 hold the whole state; x64's 16 cannot.
    /// </summary>
    public static readonly KeccakPath ForOne = Avx512F.VL.IsSupported ? NarrowAvx512 : Scalar;

    /// <summary>
    /// The fastest for many messages. Arm's vectors are narrow and cannot rotate, so it stays scalar.
    /// </summary>
    public static readonly KeccakPath ForMany = Avx512F.IsSupported ? Avx512 : Sse2.IsSupported ? PlainVector : Scalar;

    public abstract Hash32 Hash(ReadOnlySpan<byte> message);

    /// <summary>Absorbs a whole number of blocks.</summary>
    public abstract void Absorb(ref State<ulong> state, ReadOnlySpan<byte> blocks);

    /// <summary>Hashes messages that lie back to back. Without lengths, they are all equally long.</summary>
    public abstract void HashMany(ReadOnlySpan<byte> messages, ReadOnlySpan<int> lengths, Span<Hash32> hashes);
}
