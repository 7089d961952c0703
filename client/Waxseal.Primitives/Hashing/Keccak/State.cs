using System.Runtime.CompilerServices;

namespace Waxseal.Primitives.Keccak;

/// <summary>The 25 words of a Keccak state, or of several states interleaved when a word is a vector.</summary>
[InlineArray(25)]
internal struct State<T>
    where T : unmanaged
{
    private T _word;
}
