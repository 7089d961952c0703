using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using Waxseal.Primitives.Abi;

namespace Waxseal.Primitives.Messages;

internal sealed record StructMember(string Type, string Name);

/// <summary>
/// The struct types of one EIP-712 message. Nethereum's encoder sorts them by the current culture, so its hash can
/// differ from a contract's, and it overflows the stack on a type that refers to itself.
/// </summary>
internal sealed class StructTypes
{
    private const int MaxTypes = 256;
    private const int MaxDepth = 64;

    private static readonly SearchValues<char> Punctuation = SearchValues.Create("(), ");

    private readonly Dictionary<string, Lazy<StructMember[]>> _structs = [];
    private readonly Dictionary<string, Hash32> _typeHashes = [];

    public static StructTypes FromJson(JsonElement json)
    {
        const string subject = "An EIP-712 type";
        var types = new StructTypes();
        foreach (var name in json.EnumerateObject().Select(property => property.Name))
            types.Add(name, () => [.. json.Member(name, JsonValueKind.Array, subject).EnumerateArray().Select(Read)]);
        return types;

        static StructMember Read(JsonElement member) => new(member.Text("type", subject), member.Text("name", subject));
    }

    public static (StructTypes Types, string PrimaryType) Parse(string encoded)
    {
        var types = new StructTypes();
        if (!encoded.EndsWith(')'))
            throw Malformed();
        foreach (var definition in encoded[..^1].Split(')'))
        {
            if (definition.Split('(') is not [var name, var members])
                throw Malformed();
            types.AddIfMissing(name, members.Length == 0 ? [] : [.. members.Split(',').Select(ReadMember)]);
        }

        return (types, encoded[..encoded.IndexOf('(')]);

        static StructMember ReadMember(string member) =>
            member.Split(' ', 2) is [{ Length: > 0 } type, { Length: > 0 } name] && name.Trim() == name
                ? new StructMember(type, name)
                : throw Malformed();

        static FormatException Malformed() =>
            new("An EIP-712 type looks like Mail(address to,string text), with no other spaces.");
    }

    public void AddIfMissing(string name, StructMember[] members) => Add(name, () => members);

    public Hash32 Hash(string structName, object value) => _structs.ContainsKey(structName)
        ? Encode(structName, value, 0)
        : throw new FormatException($"The typed data does not define the type \"{Guard.Excerpt(structName)}\".");

    private static Hash32 HashWords(Hash32[] words) => Keccak256.Hash(MemoryMarshal.AsBytes<Hash32>(words));

    // Wallets sign any name of a member, but disagree about punctuation in the name of a type.
    private static StructMember[] Checked(string name, StructMember[] members) =>
        members.Select(member => member.Type).Append(name)
            .FirstOrDefault(word => word.Length == 0 || word.ContainsAny(Punctuation)) is { } bad
            ? throw new FormatException($"\"{Guard.Excerpt(bad)}\" is not a name that EIP-712 allows for a type.")
            : members;

    // A type is read when it is first used, so a faulty one that the message does not use refuses nothing.
    private void Add(string name, Func<StructMember[]> read)
    {
        if (_structs.TryAdd(name, new(() => Checked(name, read()))) && _structs.Count > MaxTypes)
            throw new FormatException($"Typed data may define at most {MaxTypes} types.");
    }

    private Hash32 Encode(string type, object? value, int depth)
    {
        if (depth > MaxDepth)
            throw new ArgumentException($"Typed data may nest at most {MaxDepth} deep.");

        if (type.EndsWith(']') && type.LastIndexOf('[') is > 0 and var bracket)
        {
            var items = AbiValue.ToItems(type, AbiType.ArrayLength(type[(bracket + 1)..^1]), value);
            return HashWords([.. items.Select(item => Encode(type[..bracket], item, depth + 1))]);
        }

        if (_structs.TryGetValue(type, out var definition))
        {
            var members = definition.Value;
            var values = AbiValue.ToMembers(type, [.. members.Select(member => member.Name)], value);
            var words = members.Zip(
                values, (member, item) => AbiValue.Member(member.Name, () => Encode(member.Type, item, depth + 1)));
            return HashWords([TypeHash(type), .. words]);
        }

        var elementary = AbiType.Elementary(type);
        return elementary.IsDynamic
            ? Keccak256.Hash(AbiValue.ToBytes(elementary, value))
            : AbiValue.ToWord(elementary, value);
    }

    private Hash32 TypeHash(string name)
    {
        if (_typeHashes.TryGetValue(name, out var known))
            return known;

        var used = new SortedSet<string>(StringComparer.Ordinal);
        Collect(name, used);
        used.Remove(name);
        var definitions = used.Prepend(name).Select(type =>
            $"{type}({string.Join(',', _structs[type].Value.Select(member => $"{member.Type} {member.Name}"))})");
        return _typeHashes[name] = Keccak256.HashText(string.Concat(definitions));
    }

    private void Collect(string type, SortedSet<string> used)
    {
        var name = type.Split('[')[0];
        if (!_structs.TryGetValue(name, out var members))
        {
            // A contract hashes "uint256", so the short spelling would yield a signature that it refuses.
            if (AbiType.Elementary(name).Name is var canonical && canonical != name)
                throw new FormatException($"EIP-712 has no type {name}: write {canonical}.");
        }
        else if (used.Add(name))
        {
            foreach (var member in members.Value)
                Collect(member.Type, used);
        }
    }
}
