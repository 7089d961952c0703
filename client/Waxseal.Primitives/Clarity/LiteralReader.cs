using System.Buffers;
using System.Globalization;
using System.Text;

namespace Waxseal.Primitives.Clarity;

/// <summary>Reads a value written as Clarity source. It evaluates nothing.</summary>
internal sealed class LiteralReader
{
    // Printing spends at most seven characters on a byte, which leaves plenty of room for layout.
    private const int MaxLength = 16 * ClarityValue.MaxSize;

    private static readonly SearchValues<char> WordCharacters =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_!?+<>=/*.'");

    private readonly Scanner _scanner;
    private int _values;

    private LiteralReader(string literal) => _scanner = new Scanner(literal, "The Clarity literal");

    public static ClarityValue Read(string literal)
    {
        if (literal.Length > MaxLength)
            throw new FormatException(ClarityValue.TooLarge);

        var reader = new LiteralReader(literal);
        var value = reader.ReadValue(depth: 1);
        reader._scanner.ExpectEnd();
        return value;
    }

    private ClarityValue ReadValue(int depth)
    {
        if (depth > ClarityValue.MaxDepth)
            throw new FormatException(ClarityValue.TooDeep);
        if (++_values > ClarityValue.MaxSize)
            throw new FormatException(ClarityValue.TooLarge);

        if (_scanner.Accept("("))
            return ReadForm(depth + 1);
        if (_scanner.Accept("{"))
            return ReadBracedTuple(depth + 1);
        if (_scanner.Accept("\""))
            return new ClarityAscii(ReadString(isUtf8: false));
        return _scanner.Accept("u\"") ? new ClarityUtf8(ReadString(isUtf8: true)) : ReadAtom();
    }

    private ClarityValue ReadAtom() => _scanner.Take(WordCharacters) switch
    {
        "" => throw _scanner.Error("expected a value"),
        "true" => new ClarityBool(true),
        "false" => new ClarityBool(false),
        "none" => ClarityOptional.None,
        ['0', 'x', ..] hex => new ClarityBuffer(Hex.Decode(hex, "A Clarity buffer")),
        ['\'' or 'S', ..] principal => ClarityPrincipal.Parse(principal),
        ['u', >= '0' and <= '9', ..] word => UInt128.TryParse(word.AsSpan(1), NumberStyles.None, null, out var number)
            ? new ClarityUInt(number)
            : throw _scanner.Error("a uint is a whole number from u0 to 2^128 − 1"),
        ['-' or (>= '0' and <= '9'), ..] word =>
            Int128.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
                ? new ClarityInt(number)
                : throw _scanner.Error("an int is a whole number from −2^127 to 2^127 − 1"),
        var word => throw _scanner.Error($"{Guard.Excerpt(word)} is not a value; text needs double quotes"),
    };

    private ClarityValue ReadForm(int depth) => _scanner.Take(WordCharacters) switch
    {
        "some" => new ClarityOptional(ReadLastValue(depth)),
        "ok" => ClarityResponse.Ok(ReadLastValue(depth)),
        "err" => ClarityResponse.Err(ReadLastValue(depth)),
        "list" => new ClarityList(ReadUntil(")", () => ReadValue(depth))),
        "tuple" => new ClarityTuple(ReadUntil(")", () =>
        {
            _scanner.Expect("(");
            return (_scanner.Take(WordCharacters), ReadLastValue(depth));
        })),
        _ => throw _scanner.Error("expected some, ok, err, list or tuple"),
    };

    private ClarityValue ReadLastValue(int depth)
    {
        var value = ReadValue(depth);
        _scanner.Expect(")");
        return value;
    }

    private ClarityTuple ReadBracedTuple(int depth) => new(ReadUntil("}", () =>
    {
        var name = _scanner.Take(WordCharacters);
        _scanner.Expect(":");
        var value = ReadValue(depth);
        return _scanner.Accept(",") || _scanner.Rest.StartsWith('}')
            ? (name, value)
            : throw _scanner.Error("expected , or }");
    }));

    private List<T> ReadUntil<T>(string closer, Func<T> readItem)
    {
        var items = new List<T>();
        while (!_scanner.Accept(closer))
            items.Add(_scanner.Rest.IsEmpty ? throw _scanner.Error($"expected {closer}") : readItem());
        return items;
    }

    private string ReadString(bool isUtf8)
    {
        var text = new StringBuilder();
        while (true)
        {
            var plain = _scanner.Rest.IndexOfAny('"', '\\');
            if (plain < 0)
                throw _scanner.Error("the string has no closing quote");
            text.Append(_scanner.Rest[..plain]);
            _scanner.Advance(plain);
            if (_scanner.Accept("\""))
                return text.ToString();

            var (content, length) = _scanner.Rest[1..] switch
            {
                ['"', ..] => ("\"", 2),
                ['\\', ..] => ("\\", 2),
                ['n', ..] => ("\n", 2),
                ['t', ..] => ("\t", 2),
                ['r', ..] => ("\r", 2),
                ['0', ..] => ("\0", 2),
                ['u', '{', .. var rest] when isUtf8 => ReadCodePoint(rest),
                _ => throw _scanner.Error("unknown escape"),
            };
            text.Append(content);
            _scanner.Advance(length);
        }
    }

    private (string Content, int Length) ReadCodePoint(ReadOnlySpan<char> rest) =>
        rest.IndexOf('}') is > 0 and <= 8 and var digits
        && char.IsAsciiHexDigit(rest[digits - 1])
        && int.TryParse(rest[..digits], NumberStyles.AllowHexSpecifier, null, out var code)
        && Rune.IsValid(code)
            ? (char.ConvertFromUtf32(code), @"\u{}".Length + digits)
            : throw _scanner.Error(@"\u{…} needs the hex number of a Unicode character");
}
