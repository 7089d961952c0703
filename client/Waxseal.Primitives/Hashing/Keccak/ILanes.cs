using System.Diagnostics.CodeAnalysis;

namespace Waxseal.Primitives.Keccak;

/// <summary>The arithmetic of Keccak on a register that holds the same word of one or more separate states.</summary>
internal interface ILanes<T>
    where T : unmanaged
{
    static abstract T Broadcast(ulong word);

    static abstract T Xor(T a, T b);

    static abstract T Xor(T a, T b, T c);

    /// <summary><c>a ^ (~b &amp; c)</c>.</summary>
    static abstract T Chi(T a, T b, T c);

    static abstract T RotateLeft(T a, [ConstantExpected] byte bits);
}
