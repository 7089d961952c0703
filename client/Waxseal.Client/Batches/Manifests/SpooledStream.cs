namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Reads a pipe from its start again: first the copy that earlier readings made, then more of the pipe, which joins
/// the copy. Only what a parser has asked for is kept, so endless junk cannot fill the disk.
/// </summary>
internal sealed class SpooledStream(Stream pipe, Stream copy) : ReadOnlyStream
{
    public override int Read(Span<byte> buffer)
    {
        if (copy.Read(buffer) is > 0 and var kept)
            return kept;

        var count = pipe.Read(buffer);
        copy.Write(buffer[..count]);
        return count;
    }
}
