using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Waxseal.Primitives.Keccak;

/// <summary>
/// The sponge around <see cref="Permutation"/>. Like libsecp256k1's builds, it is little-endian only.
/// </summary>
internal sealed class KeccakPath<T, TLanes> : KeccakPath
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    private const int StateWords = 25;
    private const int RateWords = Rate / sizeof(ulong);
    private const ulong LastPaddingWord = 1UL << 63;

    private static int LaneCount => Unsafe.SizeOf<T>() / sizeof(ulong);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Hash32 Hash(ReadOnlySpan<byte> message)
    {
        var state = default(State<T>);
        var tail = AbsorbBlocks(ref state, message);

        var words = MemoryMarshal.Cast<byte, ulong>(tail);
        XorEveryLane(ref state, words);
        state[words.Length] = TLanes.Xor(state[words.Length], TLanes.Broadcast(FirstPaddingWord(tail)));
        state[RateWords - 1] = TLanes.Xor(state[RateWords - 1], TLanes.Broadcast(LastPaddingWord));
        Permutation.Apply<T, TLanes>(ref state);
        return ReadHash(ref state, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Absorb(ref State<ulong> state, ReadOnlySpan<byte> blocks)
    {
        var wide = default(State<T>);
        XorEveryLane(ref wide, state);
        AbsorbBlocks(ref wide, blocks);
        for (var i = 0; i < StateWords; i++)
            state[i] = WordOf(ref wide, i, 0);
    }

    /// <remarks>A lane takes the next message as soon as its own ends, so uneven lengths leave no lane idle.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void HashMany(ReadOnlySpan<byte> messages, ReadOnlySpan<int> lengths, Span<Hash32> hashes)
    {
        var state = default(State<T>);
        Span<Job> jobs = stackalloc Job[LaneCount];
        var commonLength = messages.Length / Math.Max(1, hashes.Length);
        for (int started = 0, finished = 0, offset = 0; finished < hashes.Length;)
        {
            for (var lane = 0; lane < LaneCount; lane++)
            {
                ref var job = ref jobs[lane];
                if (!job.IsActive && started < hashes.Length)
                {
                    var length = lengths.IsEmpty ? commonLength : lengths[started];
                    job = new Job { IsActive = true, Index = started++, Offset = offset, Remaining = length };
                    offset += length;
                }

                if (job.IsActive)
                {
                    XorBlock(ref state, lane, messages.Slice(job.Offset, Math.Min(job.Remaining, Rate)));
                    job.Offset += Rate;
                    job.Remaining -= Rate;
                }
            }

            Permutation.Apply<T, TLanes>(ref state);

            var active = 0;
            for (var lane = 0; lane < LaneCount; lane++)
            {
                ref var job = ref jobs[lane];
                if (job.IsActive && job.Remaining < 0)
                {
                    hashes[job.Index] = ReadHash(ref state, lane);
                    job.IsActive = false;
                    finished++;
                }

                active += job.IsActive ? 1 : 0;
            }

            ClearFreeLanes(ref state, jobs, active);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ClearFreeLanes(ref State<T> state, ReadOnlySpan<Job> jobs, int active)
    {
        if (active == 0)
        {
            state = default;
            return;
        }

        for (var lane = 0; lane < LaneCount; lane++)
        {
            if (jobs[lane].IsActive)
                continue;
            for (var i = 0; i < StateWords; i++)
                WordOf(ref state, i, lane) = 0;
        }
    }

    /// <summary>Absorbs every whole block into every lane, and returns what is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> AbsorbBlocks(scoped ref State<T> state, ReadOnlySpan<byte> data)
    {
        for (; data.Length >= Rate; data = data[Rate..])
        {
            XorEveryLane(ref state, MemoryMarshal.Cast<byte, ulong>(data[..Rate]));
            Permutation.Apply<T, TLanes>(ref state);
        }

        return data;
    }

    // Whole registers are written because a vector load cannot be fed from a narrower store still in flight.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void XorEveryLane(ref State<T> state, ReadOnlySpan<ulong> words)
    {
        for (var i = 0; i < words.Length; i++)
            state[i] = TLanes.Xor(state[i], TLanes.Broadcast(words[i]));
    }

    /// <summary>Adds a block to one lane. A short block is a message's last, and is padded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void XorBlock(ref State<T> state, int lane, ReadOnlySpan<byte> block)
    {
        var words = MemoryMarshal.Cast<byte, ulong>(block);
        for (var i = 0; i < words.Length; i++)
            WordOf(ref state, i, lane) ^= words[i];
        if (block.Length < Rate)
        {
            WordOf(ref state, words.Length, lane) ^= FirstPaddingWord(block);
            WordOf(ref state, RateWords - 1, lane) ^= LastPaddingWord;
        }
    }

    /// <summary>The bytes after the last whole word, followed by Keccak's 0x01.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FirstPaddingWord(ReadOnlySpan<byte> tail)
    {
        var word = 1UL;
        for (var i = tail.Length - 1; i >= (tail.Length & -sizeof(ulong)); i--)
            word = (word << 8) | tail[i];
        return word;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Hash32 ReadHash(ref State<T> state, int lane) => new(
        WordOf(ref state, 0, lane), WordOf(ref state, 1, lane), WordOf(ref state, 2, lane), WordOf(ref state, 3, lane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref ulong WordOf(ref State<T> state, int word, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<State<T>, ulong>(ref state), (uint)((word * LaneCount) + lane));

    /// <summary>The message on one lane. <see cref="Remaining"/> turns negative once its padding is in.</summary>
    private struct Job
    {
        public bool IsActive;
        public int Index;
        public int Offset;
        public int Remaining;
    }
}
