using System.Runtime.CompilerServices;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// A growing, reusable run of bytes. Unlike <c>ArrayBufferWriter</c>, what was written can be edited.
/// </summary>
internal sealed class ByteBuffer
{
    private byte[] _bytes = [];

    public int Length { get; set; }

    public Span<byte> Written => _bytes.AsSpan(0, Length);

    /// <summary>Grows by <paramref name="count"/> bytes of any content and returns them to be filled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Extend(int count)
    {
        if (count > _bytes.Length - Length)
            Grow(count);
        var added = _bytes.AsSpan(Length, count);
        Length += count;
        return added;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Extend(bytes.Length));

    public void Clear() => Length = 0;

    private void Grow(int count) =>
        Array.Resize(ref _bytes, Math.Max(checked(Length + count), Math.Max(512, _bytes.Length * 2)));
}
