namespace Waxseal.Cli.Mcp;

/// <summary>Passes on whole lines, and ends at one that is too long. The SDK would keep a line of any length.</summary>
internal sealed class LineLimitStream(Stream source) : ReadOnlyStream
{
    public const int MaxMebibytes = 32;

    private readonly byte[] _block = new byte[1 << 16];
    private readonly MemoryStream _line = new();
    private ReadOnlyMemory<byte> _unread;
    private ReadOnlyMemory<byte> _ready;

    public bool IsExceeded { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        if (_ready.IsEmpty && !IsExceeded)
            _ready = ReadLine();
        return Take(ref _ready, buffer);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            source.Dispose();
            _line.Dispose();
        }

        base.Dispose(disposing);
    }

    private ReadOnlyMemory<byte> ReadLine()
    {
        _line.SetLength(0);
        for (var end = -1; end < 0;)
        {
            if (_unread.IsEmpty && (_unread = _block.AsMemory(0, source.Read(_block))).IsEmpty)
                break;

            end = _unread.Span.IndexOf((byte)'\n');
            var length = end < 0 ? _unread.Length : end + 1;
            IsExceeded = _line.Length + length > MaxMebibytes << 20;
            if (IsExceeded)
                return default;

            _line.Write(_unread.Span[..length]);
            _unread = _unread[length..];
        }

        return _line.GetBuffer().AsMemory(0, (int)_line.Length);
    }
}
