namespace Waxseal.Primitives.Abi;

/// <summary>Standard ABI encoding.</summary>
internal static class AbiEncoder
{
    public static byte[] Encode(AbiType type, object? value)
    {
        switch (type.Kind)
        {
            case AbiKind.Bytes or AbiKind.String:
                var bytes = AbiValue.ToBytes(type, value);
                var padding = new byte[-bytes.Length & (AbiType.WordSize - 1)];
                return [.. Hash32.FromNumber(bytes.Length).AsSpan(), .. bytes, .. padding];
            case AbiKind.Array:
                var items = AbiValue.ToItems(type.Name, type.Size, value);
                var encoded = Sequence([.. items.Select(item => (type.Members[0], item))]);
                return type.Size == 0 ? [.. Hash32.FromNumber(items.Count).AsSpan(), .. encoded] : encoded;
            case AbiKind.Tuple:
                var members = AbiValue.ToMembers(type.Name, [.. type.Members.Select(member => member.Name)], value);
                return Sequence([.. type.Members.Zip(members)]);
            default:
                return AbiValue.ToWord(type, value);
        }
    }

    private static byte[] Sequence(IReadOnlyList<(AbiParameter Member, object? Value)> items)
    {
        var headSize = items.Sum(item => (long)item.Member.Type.HeadSize);
        List<byte> head = [], tail = [];
        foreach (var ((name, type), value) in items)
        {
            if (type.IsDynamic)
                head.AddRange(Hash32.FromNumber(headSize + tail.Count).AsSpan());
            (type.IsDynamic ? tail : head).AddRange(AbiValue.Member(name, () => Encode(type, value)));
        }

        return [.. head, .. tail];
    }
}
