using System.Buffers;
using System.Text.Json;

namespace Waxseal.Primitives.Abi;

/// <summary>Reads functions from Solidity signatures and from ABI JSON.</summary>
internal static class AbiParser
{
    private const string Subject = "An ABI entry";

    // Past this many it is some other list, and each costs an exception.
    private const int MaxUnreadableEntries = 1000;

    public static SearchValues<char> NameCharacters { get; } =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_$");

    private static SearchValues<char> QualifiedNameCharacters { get; } =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_$.");

    public static AbiFunction ReadSignature(string signature)
    {
        var scanner = new Scanner(signature, "The function signature");
        scanner.Accept("function ");
        var name = scanner.Take(NameCharacters);
        scanner.Expect("(");
        var parameters = ReadParameters(scanner, depth: 1);

        // What follows the parameters is no part of the selector, but is often pasted along with them.
        while (scanner.Take(NameCharacters) is { Length: > 0 } word)
        {
            if (word == "returns" && scanner.Accept("("))
                ReadParameters(scanner, depth: 1);
            else if (word is not ("external" or "public" or "view" or "pure" or "payable"))
                throw scanner.Error("expected the end");
        }

        scanner.ExpectEnd();
        return new AbiFunction(name, parameters);
    }

    /// <summary>Leaves out the entries that cannot be read, unless that leaves no function.</summary>
    public static List<AbiFunction> ReadEntries(JsonElement entries)
    {
        var functions = new List<AbiFunction>();
        FormatException? firstError = null;
        var unreadable = 0;
        foreach (var entry in entries.EnumerateArray())
        {
            try
            {
                if (entry.Find("type") is null || entry.Text("type", Subject) == "function")
                    functions.Add(new(entry.Text("name", Subject), ReadParameters(entry, "inputs")));
            }
            catch (FormatException error) when (++unreadable <= MaxUnreadableEntries)
            {
                firstError ??= error;
            }
        }

        return functions.Count > 0 || firstError is null ? functions : throw firstError;
    }

    private static AbiType ReadParameters(Scanner scanner, int depth)
    {
        if (depth > AbiType.MaxDepth)
            throw scanner.Error($"types nest more than {AbiType.MaxDepth} deep");

        var members = new List<AbiParameter>();
        while (!scanner.Accept(")"))
        {
            if (members.Count > 0 && !scanner.Accept(","))
                throw scanner.Error("expected , or )");
            var type = scanner.Accept("(") || scanner.Accept("tuple(")
                ? Struct(ReadParameters(scanner, depth + 1))
                : AbiType.Elementary(scanner.Take(NameCharacters));
            type = ReadArrays(scanner, type);
            var name = scanner.Take(NameCharacters);
            members.Add(new(name is "memory" or "calldata" or "payable" ? scanner.Take(NameCharacters) : name, type));
        }

        return AbiType.Tuple(members);
    }

    private static AbiType ReadParameters(JsonElement parent, string key) =>
        AbiType.Tuple([.. parent.Member(key, JsonValueKind.Array, Subject).EnumerateArray().Select(ReadParameter)]);

    private static AbiParameter ReadParameter(JsonElement parameter)
    {
        var scanner = new Scanner(parameter.Text("type", Subject), "An ABI type");
        var name = scanner.Take(QualifiedNameCharacters);
        var declared = parameter.Find("internalType") is null ? "" : parameter.Text("internalType", Subject);

        // In a library's ABI and selectors, an enum or a contract goes by its own name.
        var element = name switch
        {
            "tuple" => Struct(ReadParameters(parameter, "components")),
            _ when declared.Split('[')[0] == $"enum {name}" => AbiType.Elementary("uint8").Named(name),
            _ when declared.Split('[')[0] == $"contract {name}" => AbiType.Elementary("address").Named(name),
            _ => AbiType.Elementary(name),
        };
        var type = ReadArrays(scanner, element);
        scanner.ExpectEnd();
        return new AbiParameter(parameter.Find("name") is null ? "" : parameter.Text("name", Subject), type);
    }

    private static AbiType ReadArrays(Scanner scanner, AbiType type)
    {
        while (scanner.Accept("["))
        {
            type = type.ArrayOf(scanner.Take(NameCharacters));
            scanner.Expect("]");
        }

        return type;
    }

    // Solidity has no empty struct, and an array of them could claim any length without any data.
    private static AbiType Struct(AbiType tuple) =>
        tuple.Members.Count > 0 ? tuple : throw new FormatException("An ABI tuple needs at least one member.");
}
