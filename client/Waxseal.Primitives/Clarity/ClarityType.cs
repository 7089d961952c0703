namespace Waxseal.Primitives.Clarity;

/// <summary>The byte that starts a value in SIP-005.</summary>
internal enum Tag : byte
{
    Int,
    UInt,
    Buffer,
    True,
    False,
    StandardPrincipal,
    ContractPrincipal,
    Ok,
    Err,
    None,
    Some,
    List,
    Tuple,
    Ascii,
    Utf8,
}

/// <summary>
/// As much of a value's type as decides whether two values may share a list. One tag stands for each family, and a
/// null part is one that the value leaves open, such as the content of <c>none</c>.
/// </summary>
internal sealed record ClarityType(Tag Family, ClarityType?[] Parts, string[]? Names = null)
{
    private static readonly ClarityType[] Atoms = [.. Enum.GetValues<Tag>().Select(tag => new ClarityType(tag, []))];

    public static ClarityType Of(Tag family) => Atoms[(int)family];

    public static ClarityType ListOf(IEnumerable<ClarityValue> items) =>
        new(Tag.List, [items.Select(item => item.Type).Aggregate(default(ClarityType), Merge)]);

    private static ClarityType? Merge(ClarityType? left, ClarityType? right)
    {
        if (left is null || right is null || ReferenceEquals(left, right))
            return left ?? right;
        if (left.Family != right.Family || !left.Names.AsSpan().SequenceEqual(right.Names))
            throw new ArgumentException("The items of a Clarity list must all have one type.");
        return left with { Parts = [.. left.Parts.Zip(right.Parts, Merge)] };
    }
}
