using System.Text;

namespace Waxseal.Cli.Trails.Import;

/// <summary>A log's bytes. Its start says which reader it needs, so a file's name never matters.</summary>
internal sealed class LogFile(Stream source, LogSettings settings) : ReadOnlyStream
{
    /// <summary>Takes the place of bytes that are no text, so that the row which has them can be named.</summary>
    public const string Undecodable = "\uFDD0\uFDEF";

    public const string EncodingAdvice =
        "it is not UTF-8. Name the file's encoding, as in --encoding windows-1252, or save it as UTF-8.";

    private const int MaxRowBytes = 64 << 20;

    private ReadOnlyMemory<byte> _head;
    private long _bytes;
    private long _bytesAtRow;
    private long _row;

    public double? Fraction => source.CanSeek ? (double)source.Position / Math.Max(1, source.Length) : null;

    public async IAsyncEnumerable<LogRow> ReadRowsAsync()
    {
        await foreach (var row in Open())
        {
            EndRow(row.Number);
            yield return row;
        }
    }

    public override int Read(Span<byte> buffer)
    {
        if (_bytes - _bytesAtRow > MaxRowBytes)
            throw LogRow.Error(_row + 1, $"it is over {MaxRowBytes >> 20} MiB, or a quote in it is never closed.");

        var count = _head.IsEmpty ? source.Read(buffer) : Take(ref _head, buffer);
        _bytes += count;
        return count;
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));

    private static (int CodePage, int Mark) Detect(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (65001, 3),
        [0xFF, 0xFE, 0, 0, ..] => (12000, 4),
        [0, 0, 0xFE, 0xFF, ..] => (12001, 4),
        [0xFF, 0xFE, ..] => (1200, 2),
        [0xFE, 0xFF, ..] => (1201, 2),
        [not 0, 0, not 0, 0, ..] => (1200, 0),
        [0, not 0, 0, not 0, ..] => (1201, 0),
        _ => (0, 0),
    };

    private void EndRow(long number) => (_row, _bytesAtRow) = (number, _bytes);

    private IAsyncEnumerable<LogRow> Open()
    {
        var start = new byte[256 << 10];
        _head = start.AsMemory(0, source.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        if (_head.Span is [0x1F, 0x8B, ..])
            throw new InvalidDataException("The log is compressed. Unpack it with gunzip first.");
        if (_head.Span is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            if (!source.CanSeek)
                throw new InvalidDataException("A workbook cannot be read from a pipe. Give its file to --in.");
            source.Position = 0;
            return Table.Read(Workbook.Read(source, settings.Sheet), settings).ToAsyncEnumerable();
        }

        var (codePage, mark) = Detect(_head.Span);
        var encoding = Encoding.GetEncoding(
            codePage == 0 ? settings.Encoding?.CodePage ?? Encoding.UTF8.CodePage : codePage,
            EncoderFallback.ExceptionFallback,
            new DecoderReplacementFallback(Undecodable));
        var isWhole = _head.Length < start.Length;
        _head = _head[mark..];
        var sample = encoding.GetString(_head.Span);
        if (sample.AsSpan().TrimStart() is ['{', ..] or ['['] or ['[', '{' or '[' or ']' or '"' or <= ' ', ..])
        {
            var utf8 = encoding.CodePage == Encoding.UTF8.CodePage
                ? this
                : Encoding.CreateTranscodingStream(this, encoding, Encoding.UTF8, leaveOpen: true);
            return JsonLog.ReadAsync(utf8, isArray: sample.AsSpan().TrimStart()[0] == '[', settings, EndRow);
        }

        var separator = settings.Separator ?? SeparatedText.FindSeparator(sample, isWhole, settings);
        var text = new StreamReader(this, encoding, false, 64 << 10, leaveOpen: true);
        return Table.Read(SeparatedText.Read(text, separator, isSample: false), settings).ToAsyncEnumerable();
    }
}
