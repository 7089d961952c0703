namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Cuts a stream into JSON values without parsing them, so that the parsing can be spread over every core. It follows
/// only strings and brackets; whoever takes a value must parse it, and finds any fault that way.
/// </summary>
internal sealed class JsonScanner(Stream source, string name, int maxValueBytes) : IDisposable
{
    public const int End = -1;
    public const int MaxDepth = 64;

    private const int ReadSize = 128 * 1024;

    private Stream? _utf8;
    private byte[] _buffer = new byte[2 * ReadSize];
    private int _start;
    private int _end;

    /// <summary>What errors call the input.</summary>
    public string Name => name;

    /// <summary>The line of the next byte, from 1.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>Passes over white space and returns the next byte without taking it, or <see cref="End"/>.</summary>
    public int Peek()
    {
        while (_start < _end || Fill())
        {
            var next = _buffer[_start];
            if (next is > (byte)' ' and < 0x80)
                return next;

            // No space is longer than three bytes.
            while (next >= 0x80 && _end - _start < 3 && Fill())
            {
            }

            var space = next == ' ' ? 1 : ClawText.LeadingSpaceLength(_buffer.AsSpan(_start.._end));
            if (space == 0)
                return next;
            if (next == '\n')
                Line++;
            _start += space;
        }

        return End;
    }

    /// <summary>Takes the next byte if it is <paramref name="expected"/>.</summary>
    public bool TryTake(char expected)
    {
        if (Peek() != expected)
            return false;
        _start++;
        return true;
    }

    /// <summary>Takes the next value, which stays valid until the next call.</summary>
    public JsonText TakeValue()
    {
        Peek();
        var line = Line;
        var length = MeasureValue(line);
        _start += length;
        return new JsonText(_buffer.AsSpan(_start - length, length), name, line);
    }

    public void RequireEnd()
    {
        if (Peek() != End)
            throw Unexpected("the file to end after the closing bracket");
    }

    public BatchInputException Error(string problem) => new(name, Line, problem);

    /// <summary>The error for finding something other than <paramref name="expected"/> next.</summary>
    public BatchInputException Unexpected(string expected) => Peek() switch
    {
        End => Error($"the text ends where {expected} should be. Was the file cut short?"),
        TextInput.Undecodable or 0 => Error(JsonText.NotText),
        '/' or '#' => Error($"expected {expected}; JSON has no comments."),
        '`' => Error($"expected {expected}; remove the Markdown fence around it."),
        _ => Error($"expected {expected}."),
    };

    public void Dispose() => _utf8?.Dispose();

    private int MeasureValue(long firstLine)
    {
        int length = 0, depth = 0;
        var inString = false;
        do
        {
            var text = _buffer.AsSpan(_start, Math.Min(_end - _start, maxValueBytes + 1));
            while (length < text.Length)
            {
                if (inString)
                {
                    var run = text[length..].IndexOfAny((byte)'"', (byte)'\\', (byte)'\n');
                    if (run < 0)
                    {
                        length = text.Length;
                        break;
                    }

                    length += run + 1;
                    var stop = text[length - 1];
                    if (stop == '\\')
                        length++;
                    else if (stop == '\n' || depth == 0)
                        return Checked(length);
                    else
                        inString = false;
                    continue;
                }

                switch (text[length++])
                {
                    case (byte)'"':
                        inString = true;
                        break;
                    case (byte)'{' or (byte)'[':
                        if (++depth > MaxDepth)
                            throw PastLimit(length - 1, firstLine, $"is nested more than {MaxDepth} deep");
                        break;
                    case (byte)'}' or (byte)']' or (byte)',' or (byte)'\n' when depth == 0:
                        return length - 1;
                    case (byte)'}' or (byte)']':
                        if (--depth == 0)
                            return Checked(length);
                        break;
                    case (byte)'\n':
                        Line++;
                        break;
                }
            }

            Checked(text.Length);
        }
        while (Fill());

        return _end - _start;

        int Checked(int size) => size <= maxValueBytes
            ? size
            : throw PastLimit(maxValueBytes, firstLine, $"is larger than the limit of {maxValueBytes >> 20} MiB");
    }

    // A row that lost its closing brace also runs into a limit, and then the syntax is the thing to report.
    private BatchInputException PastLimit(int length, long firstLine, string problem)
    {
        new JsonText(_buffer.AsSpan(_start, length), name, firstLine).Validate(isComplete: false);
        return new BatchInputException(name, firstLine, $"the JSON that starts here {problem}.");
    }

    private bool Fill()
    {
        if (_buffer.Length - _end < ReadSize)
        {
            var kept = _end - _start;
            var target = kept + ReadSize <= _buffer.Length ? _buffer : new byte[_buffer.Length * 2];
            _buffer.AsSpan(_start, kept).CopyTo(target);
            (_buffer, _start, _end) = (target, 0, kept);
        }

        try
        {
            _utf8 ??= TextInput.AsUtf8(source);
            var count = _utf8.Read(_buffer.AsSpan(_end, ReadSize));
            _end += count;
            return count > 0;
        }
        catch (InvalidDataException)
        {
            throw Error("the gzip data is damaged or cut short.");
        }
    }
}
