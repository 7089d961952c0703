using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Waxseal.Primitives.Clarity;

/// <summary>Prints values as Clarity source.</summary>
internal static class LiteralWriter
{
    public static StringBuilder AppendLiteral(this StringBuilder text, ClarityValue value) => value switch
    {
        ClarityInt number => text.Append(CultureInfo.InvariantCulture, $"{number.Value}"),
        ClarityUInt number => text.Append(CultureInfo.InvariantCulture, $"u{number.Value}"),
        ClarityBool flag => text.Append(flag.Value ? "true" : "false"),
        ClarityBuffer buffer => text.Append(Hex.Encode(buffer.Value.Span)),
        ClarityAscii ascii => text.AppendQuoted(ascii.Value, isUtf8: false),
        ClarityUtf8 utf8 => text.Append('u').AppendQuoted(utf8.Value, isUtf8: true),
        ClarityPrincipal principal => text.Append('\'').Append(principal.Address),
        ClarityOptional { Value: { } content } => text.AppendForm("some", [content]),
        ClarityOptional => text.Append("none"),
        ClarityResponse response => text.AppendForm(response.IsOk ? "ok" : "err", [response.Value]),
        ClarityList list => text.AppendForm("list", list.Items),
        ClarityTuple tuple => text.AppendTuple(tuple),
        _ => throw new UnreachableException(),
    };

    private static StringBuilder AppendForm(this StringBuilder text, string name, IEnumerable<ClarityValue> items)
    {
        text.Append('(').Append(name);
        foreach (var item in items)
            text.Append(' ').AppendLiteral(item);
        return text.Append(')');
    }

    private static StringBuilder AppendTuple(this StringBuilder text, ClarityTuple tuple)
    {
        foreach (var (index, (name, value)) in tuple.Fields.Index())
            text.Append(index == 0 ? "{ " : ", ").Append(name).Append(": ").AppendLiteral(value);
        return text.Append(" }");
    }

    private static StringBuilder AppendQuoted(this StringBuilder text, string content, bool isUtf8)
    {
        text.Append('"');
        foreach (var rune in content.EnumerateRunes())
        {
            _ = rune.Value switch
            {
                '"' or '\\' => text.Append('\\').Append((char)rune.Value),
                '\n' => text.Append(@"\n"),
                '\t' => text.Append(@"\t"),
                '\r' => text.Append(@"\r"),
                < ' ' or > '~' when isUtf8 => text.Append(CultureInfo.InvariantCulture, $@"\u{{{rune.Value:x}}}"),
                _ => text.Append((char)rune.Value),
            };
        }

        return text.Append('"');
    }
}
