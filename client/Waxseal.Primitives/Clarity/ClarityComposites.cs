using System.Collections.Immutable;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace Waxseal.Primitives.Clarity;

/// <summary>An <c>optional</c>.</summary>
/// <param name="value">The content of <c>(some …)</c>, or null for <c>none</c>.</param>
[JsonConverter(typeof(ClarityJsonConverter<ClarityOptional>))]
public sealed class ClarityOptional(ClarityValue? value)
    : ClarityValue(new ClarityType(Tag.Some, [value?.Type]), 0, value is null ? [] : [value])
{
    /// <summary><c>none</c>.</summary>
    public static ClarityOptional None { get; } = new(null);

    /// <summary>The content, or null for <c>none</c>.</summary>
    public ClarityValue? Value { get; } = value;
}

/// <summary>A <c>response</c>.</summary>
[JsonConverter(typeof(ClarityJsonConverter<ClarityResponse>))]
public sealed class ClarityResponse : ClarityValue
{
    private ClarityResponse(bool isOk, ClarityValue value)
        : base(new ClarityType(Tag.Ok, isOk ? [value.Type, null] : [null, value.Type]), 0, value) =>
        (IsOk, Value) = (isOk, value);

    /// <summary>Whether it is <c>ok</c> rather than <c>err</c>.</summary>
    public bool IsOk { get; }

    /// <summary>The content.</summary>
    public ClarityValue Value { get; }

    /// <summary><c>(ok value)</c>.</summary>
    public static ClarityResponse Ok(ClarityValue value) => new(true, value);

    /// <summary><c>(err value)</c>.</summary>
    public static ClarityResponse Err(ClarityValue value) => new(false, value);
}

/// <summary>A <c>list</c>.</summary>
[JsonConverter(typeof(ClarityJsonConverter<ClarityList>))]
public sealed class ClarityList : ClarityValue
{
    /// <summary>Takes items of one type.</summary>
    /// <exception cref="ArgumentException">Their types differ, or the list is past a limit.</exception>
    public ClarityList(params IEnumerable<ClarityValue> items)
        : this(ImmutableArray.CreateRange(items))
    {
    }

    private ClarityList(ImmutableArray<ClarityValue> items)
        : base(ClarityType.ListOf(items), 4, items) => Items = items;

    /// <summary>The items.</summary>
    public IReadOnlyList<ClarityValue> Items { get; }
}

/// <summary>A <c>tuple</c>.</summary>
[JsonConverter(typeof(ClarityJsonConverter<ClarityTuple>))]
public sealed partial class ClarityTuple : ClarityValue
{
    /// <summary>Takes one or more fields in any order.</summary>
    /// <exception cref="ArgumentException">A name is illegal or repeated, or the tuple is past a limit.</exception>
    public ClarityTuple(params IEnumerable<(string Name, ClarityValue Value)> fields)
        : this(Sort(fields))
    {
    }

    private ClarityTuple(ImmutableSortedDictionary<string, ClarityValue> fields)
        : base(
            new ClarityType(Tag.Tuple, [.. fields.Values.Select(value => value.Type)], [.. fields.Keys]),
            4 + fields.Keys.Sum(name => 1L + name.Length),
            fields.Values) => Fields = fields;

    /// <summary>The fields, in the byte order of their names, which is how a Stacks node serialises them.</summary>
    public IReadOnlyDictionary<string, ClarityValue> Fields { get; }

    private static ImmutableSortedDictionary<string, ClarityValue> Sort(IEnumerable<(string, ClarityValue)> fields)
    {
        var sorted = ImmutableSortedDictionary.CreateBuilder<string, ClarityValue>(StringComparer.Ordinal);
        foreach (var (name, value) in fields)
        {
            if (!NamePattern().IsMatch(name))
                throw new ArgumentException(
                    $"\"{Guard.Excerpt(name)}\" is not a Clarity name of up to 128 characters.");
            if (!sorted.TryAdd(name, value))
                throw new ArgumentException($"The Clarity tuple has two fields named {name}.");
        }

        return sorted.Count > 0 ? sorted.ToImmutable() : throw new ArgumentException("A Clarity tuple needs a field.");
    }

    [GeneratedRegex(@"^([a-zA-Z][-a-zA-Z0-9_!?+<>=/*]{0,127}|[-+=/*]|[<>]=?)\z")]
    private static partial Regex NamePattern();
}
