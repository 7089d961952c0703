using System.Globalization;

namespace Waxseal.Primitives.Abi;

internal enum AbiKind
{
    Unsigned,
    Signed,
    Address,
    Bool,
    FixedBytes,
    Bytes,
    String,
    Array,
    Tuple,
}

internal sealed record AbiParameter(string Name, AbiType Type);

/// <summary>A Solidity ABI type.</summary>
internal sealed class AbiType
{
    public const int WordSize = 32;
    public const int MaxDepth = 32;

    private AbiType(AbiKind kind, string name, int size = 0, IReadOnlyList<AbiParameter>? members = null)
    {
        (Kind, Name, Size, Members) = (kind, name, size, members ?? []);
        Depth = 1 + Members.Select(member => member.Type.Depth).DefaultIfEmpty().Max();
        IsDynamic = kind is AbiKind.Bytes or AbiKind.String
            || (kind == AbiKind.Array && size == 0)
            || Members.Any(member => member.Type.IsDynamic);
        var headSize = IsDynamic || Members.Count == 0
            ? WordSize
            : Members.Sum(member => (long)member.Type.HeadSize) * (kind == AbiKind.Array ? size : 1);
        if (Depth > MaxDepth || headSize > int.MaxValue)
            throw new FormatException($"An ABI type may nest at most {MaxDepth} deep and take at most 2 GiB.");
        HeadSize = (int)headSize;
    }

    public AbiKind Kind { get; }

    /// <summary>The spelling that goes into a selector.</summary>
    public string Name { get; }

    /// <summary>The bits of an integer, the bytes of a <c>bytesN</c>, or an array's length (0 if it varies).</summary>
    public int Size { get; }

    public IReadOnlyList<AbiParameter> Members { get; }

    public AbiType Element => Members[0].Type;

    public bool IsDynamic { get; }

    /// <summary>
    /// The bytes it takes among its neighbours: all of a static value, or the offset of a dynamic one.
    /// </summary>
    public int HeadSize { get; }

    private int Depth { get; }

    public static AbiType Tuple(IReadOnlyList<AbiParameter> members) =>
        new(AbiKind.Tuple, $"({string.Join(',', members.Select(member => member.Type.Name))})", 0, members);

    public static AbiType Elementary(string name) => name switch
    {
        "address" => new(AbiKind.Address, name),
        "bool" => new(AbiKind.Bool, name),
        "bytes" => new(AbiKind.Bytes, name),
        "string" => new(AbiKind.String, name),
        "function" => new(AbiKind.FixedBytes, name, Address.Size + Selector.Size),
        "uint" or "int" => Elementary(name + "256"),
        _ when SizeAfter("uint", name) is { } bits && IsWidth(bits) => new(AbiKind.Unsigned, name, bits),
        _ when SizeAfter("int", name) is { } bits && IsWidth(bits) => new(AbiKind.Signed, name, bits),
        _ when SizeAfter("bytes", name) is { } size and <= WordSize => new(AbiKind.FixedBytes, name, size),
        _ => throw new FormatException($"\"{Guard.Excerpt(name)}\" is not an ABI type."),
    };

    /// <summary>Reads what stands between an array's brackets; 0 stands for no fixed length.</summary>
    public static int ArrayLength(string digits) => digits.Length == 0
        ? 0
        : SizeAfter("", digits) ?? throw new FormatException($"\"{Guard.Excerpt(digits)}\" is not an array length.");

    /// <summary>The same encoding, under the name that a library's selector spells it with.</summary>
    public AbiType Named(string name) => new(Kind, name, Size, Members);

    public AbiType ArrayOf(string digits) =>
        new(AbiKind.Array, $"{Name}[{digits}]", ArrayLength(digits), [new AbiParameter("", this)]);

    private static bool IsWidth(int bits) => bits <= 256 && bits % 8 == 0;

    private static int? SizeAfter(string prefix, string name) =>
        name.StartsWith(prefix, StringComparison.Ordinal)
        && name.AsSpan(prefix.Length) is [>= '1' and <= '9', ..] digits
        && !digits.ContainsAnyExceptInRange('0', '9')
        && int.TryParse(digits, CultureInfo.InvariantCulture, out var size)
            ? size
            : null;
}
