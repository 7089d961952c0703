using System.Buffers;
using System.Globalization;

namespace Waxseal.Primitives.Clarity;

/// <summary>A type as a contract declares it, such as <c>(list 3 (buff 32))</c>.</summary>
/// <param name="Name">Its keyword.</param>
/// <param name="MaxLength">The bound of a buffer, a string or a list.</param>
/// <param name="Parts">The types inside it. Only a tuple's have names.</param>
internal sealed record TypeSignature(string Name, int MaxLength, (string Name, TypeSignature Type)[] Parts)
{
    private static readonly SearchValues<char> WordCharacters =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_!?+<>=/*");

    public static TypeSignature Parse(string text)
    {
        if (text.Length > ClarityValue.MaxSize)
            throw new FormatException("A Clarity type may take at most 1 MiB.");

        var scanner = new Scanner(text, "The Clarity type");
        var type = Read(scanner, depth: 1);
        scanner.ExpectEnd();
        return type;
    }

    /// <exception cref="FormatException">The value does not fit. The message says where.</exception>
    public void Check(ClarityValue value, string path = "value")
    {
        switch (Name, value)
        {
            case ("int", ClarityInt) or ("uint", ClarityUInt) or ("bool", ClarityBool):
            case ("principal", ClarityPrincipal) or ("optional", ClarityOptional { Value: null }):
                break;
            case ("buff", ClarityBuffer buffer):
                CheckLength(buffer.Value.Length, path);
                break;
            case ("string-ascii", ClarityAscii ascii):
                CheckLength(ascii.Value.Length, path);
                break;
            case ("string-utf8", ClarityUtf8 utf8):
                CheckLength(utf8.Value.EnumerateRunes().Count(), path);
                break;
            case ("optional", ClarityOptional { Value: { } content }):
                Parts[0].Type.Check(content, path);
                break;
            case ("response", ClarityResponse response):
                Parts[response.IsOk ? 0 : 1].Type.Check(response.Value, path);
                break;
            case ("list", ClarityList list):
                CheckLength(list.Items.Count, path);
                foreach (var (index, item) in list.Items.Index())
                    Parts[0].Type.Check(item, $"{path}[{index}]");
                break;
            case ("tuple", ClarityTuple { Fields: var fields }):
                if (fields.Keys.Except(Parts.Select(part => part.Name)).FirstOrDefault() is { } extra)
                    throw new FormatException($"The Clarity {path} has a field {extra}, which its type lacks.");
                foreach (var (name, type) in Parts)
                {
                    var field = fields.GetValueOrDefault(name)
                        ?? throw new FormatException($"The Clarity {path} lacks the field {Guard.Excerpt(name)}.");
                    type.Check(field, $"{path}.{name}");
                }

                break;
            default:
                throw new FormatException($"The Clarity {path} is not of type {Name}.");
        }
    }

    private static TypeSignature Read(Scanner scanner, int depth)
    {
        if (depth > ClarityValue.MaxDepth)
            throw scanner.Error($"types nest more than {ClarityValue.MaxDepth} deep");
        if (scanner.Accept("{"))
            return ReadTuple(scanner, "}", ReadBracedField);

        var isForm = scanner.Accept("(");
        var name = scanner.Take(WordCharacters);
        if (isForm && name == "tuple")
            return ReadTuple(scanner, ")", ReadListedField);

        var type = (isForm, name) switch
        {
            (false, "int" or "uint" or "bool" or "principal") => new TypeSignature(name, 0, []),
            (true, "buff" or "string-ascii" or "string-utf8") => new(name, ReadLength(scanner), []),
            (true, "optional") => new(name, 0, [Inner("")]),
            (true, "response") => new(name, 0, [Inner(""), Inner("")]),
            (true, "list") => new(name, ReadLength(scanner), [Inner("")]),
            _ => throw scanner.Error("expected a type, such as uint or (buff 32)"),
        };
        if (isForm)
            scanner.Expect(")");
        return type;

        (string, TypeSignature) Inner(string fieldName) => (fieldName, Read(scanner, depth + 1));

        string ReadName() =>
            scanner.Take(WordCharacters) is { Length: > 0 } word ? word : throw scanner.Error("expected a name");

        (string, TypeSignature) ReadBracedField()
        {
            var fieldName = ReadName();
            scanner.Expect(":");
            var field = Inner(fieldName);
            return scanner.Accept(",") || scanner.Rest.StartsWith('}') ? field : throw scanner.Error("expected , or }");
        }

        (string, TypeSignature) ReadListedField()
        {
            scanner.Expect("(");
            var field = Inner(ReadName());
            scanner.Expect(")");
            return field;
        }
    }

    private static TypeSignature ReadTuple(Scanner scanner, string closer, Func<(string Name, TypeSignature)> readField)
    {
        List<(string Name, TypeSignature)> fields = [readField()];
        while (!scanner.Accept(closer))
            fields.Add(readField());
        return fields.DistinctBy(field => field.Name).Count() == fields.Count
            ? new TypeSignature("tuple", 0, [.. fields])
            : throw scanner.Error("the tuple repeats a name");
    }

    private static int ReadLength(Scanner scanner) =>
        int.TryParse(scanner.Take(WordCharacters), NumberStyles.None, CultureInfo.InvariantCulture, out var length)
            ? length
            : throw scanner.Error("expected a length");

    private void CheckLength(int length, string path)
    {
        if (length > MaxLength)
            throw new FormatException($"The Clarity {path} has length {length}, and its type allows {MaxLength}.");
    }
}
