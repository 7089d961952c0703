using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Waxseal.Chain;
using Waxseal.Primitives;

namespace Waxseal;

/// <summary>
/// A place in someone's JSON, which may be empty. Its errors name the place and never quote the value, which may be
/// sealed text. A null counts as absent.
/// </summary>
/// <param name="Value">What is there.</param>
/// <param name="Path">Such as <c>validations[0].name</c>; empty for the whole document.</param>
internal readonly record struct JsonField(JsonElement Value, string Path = "")
{
    public bool IsAbsent => Value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null;

    /// <summary>A member. Another spelling of its name is refused: passing over it would seal a default.</summary>
    public JsonField this[string name]
    {
        get
        {
            if (IsAbsent)
                return Member(name, default);
            if (Value.ValueKind != JsonValueKind.Object)
                throw Error("must be an object");
            if (Value.TryGetProperty(name, out var found))
                return Member(name, found);

            var absent = Member(name, default);
            return Value.EnumerateObject().Select(each => each.Name).FirstOrDefault(key => Bare(key) == Bare(name))
                is { } misspelt
                ? throw absent.Error($"must be spelled so, and not \"{Guard.Excerpt(misspelt)}\"")
                : absent;
        }
    }

    /// <summary>A value from elsewhere, such as an option, to be read by the same rules.</summary>
    public static JsonField Of(object? value, string name = "") =>
        new(JsonSerializer.SerializeToElement(value, WaxsealJson.Stored), name);

    public FormatException Error(string problem) =>
        new($"{(Path is "" or null ? "The input" : $"\"{Path}\"")} {problem}.");

    public JsonField Required() => IsAbsent ? throw Error("is missing") : this;

    public string Text() => Required().OptionalText()!;

    public string NonEmptyText() => Text() is { Length: > 0 } text ? text : throw Error("is empty");

    public string? OptionalText()
    {
        try
        {
            return IsAbsent ? null : Value.GetString();
        }
        catch (InvalidOperationException)
        {
            throw Error(Value.ValueKind == JsonValueKind.String ? "has a lone surrogate" : "must be a string");
        }
    }

    /// <summary>The text, trimmed as ClawCommit trims; empty if it is absent.</summary>
    public string Trimmed() => ClawText.Trim(OptionalText() ?? "");

    public string NonBlank() => Required().Trimmed() is { Length: > 0 } text ? text : throw Error("is blank");

    public bool? Flag() => Value.ValueKind switch
    {
        JsonValueKind.True or JsonValueKind.False => Value.GetBoolean(),
        _ => IsAbsent ? null : throw Error("must be true or false"),
    };

    /// <summary>The digits of a number, or a string that is to stand for one.</summary>
    public string NumberText() => Required().Value.ValueKind switch
    {
        JsonValueKind.Number => Value.GetRawText(),
        JsonValueKind.String => Text(),
        _ => throw Error("must be a number"),
    };

    public long WholeNumber(long most = long.MaxValue) =>
        long.TryParse(Digits(), NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= most
            ? number
            : throw Error($"must be a whole number from 0 to {most}");

    public BigInteger Unsigned(int bits) =>
        UintText.Parse(Digits(), bits) ?? throw Error($"must be a whole number of at most {bits} bits");

    /// <summary>The items of an array; none if it is absent.</summary>
    public IReadOnlyList<JsonField> Items()
    {
        var path = Path;
        return Value.ValueKind == JsonValueKind.Array
            ? [.. Value.EnumerateArray().Select((item, index) => new JsonField(item, $"{path}[{index}]"))]
            : IsAbsent ? [] : throw Error("must be an array");
    }

    /// <summary>The text as another type, by a parser that throws format or argument exceptions.</summary>
    public T As<T>(Func<string, T> parse)
    {
        var text = Text();
        try
        {
            return parse(text);
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            throw Error($"is not valid. {error.Message.TrimEnd('.')}");
        }
    }

    public Address AsAddress() => As(text => Address.Parse(text));

    public Hash32 AsHash() => As(text => Hash32.Parse(text));

    /// <summary>A copy, with each number spelled as JavaScript would write it back.</summary>
    public JsonNode? ToNode()
    {
        var self = this;
        try
        {
            return Value.ValueKind switch
            {
                JsonValueKind.Object => new JsonObject(Value.EnumerateObject().Select(member =>
                    KeyValuePair.Create(member.Name, self.Member(member.Name, member.Value).ToNode()))),
                JsonValueKind.Array => new JsonArray([.. Items().Select(item => item.ToNode())]),
                JsonValueKind.Number => JsonNode.Parse(Spell(Value.GetDouble())),
                JsonValueKind.String => Text(),
                _ => Flag(),
            };
        }
        catch (InvalidOperationException)
        {
            throw Error("has a key with a lone surrogate");
        }
    }

    public override string ToString() => Path;

    private static string Bare(string key) => key.Replace("_", "").Replace("-", "").ToUpperInvariant();

    private string Digits() => Value.ValueKind == JsonValueKind.Number ? Value.PlainNumber() : NumberText();

    private JsonField Member(string name, JsonElement value) =>
        new(value, Path is "" or null ? name : $"{Path}.{name}");

    private string Spell(double number)
    {
        var shortest = number.ToString("R", CultureInfo.InvariantCulture);
        return Math.Abs(number) switch
        {
            0 => "0",
            double.PositiveInfinity => throw Error("is too large a number"),
            < 1e-6 or >= 1e21 => shortest.Replace("E-0", "E-", StringComparison.Ordinal).Replace('E', 'e'),
            _ => decimal.Parse(shortest, NumberStyles.Float, CultureInfo.InvariantCulture)
                .ToString(CultureInfo.InvariantCulture),
        };
    }
}
