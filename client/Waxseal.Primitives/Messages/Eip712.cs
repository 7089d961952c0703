using System.Text.Json;
using Waxseal.Primitives.Messages;

namespace Waxseal.Primitives;

/// <summary>The hashes of EIP-712 typed data.</summary>
public static class Eip712
{
    private const string Subject = "The typed data";

    /// <summary>The hash to sign for the JSON that <c>eth_signTypedData_v4</c> takes.</summary>
    /// <exception cref="FormatException">The JSON is not typed data, or a value does not fit its type.</exception>
    public static Hash32 Hash(string typedDataJson) => Guard.AsFormat(() =>
    {
        var root = JsonInput.Parse(typedDataJson, Subject);
        var domain = root.Member("domain", JsonValueKind.Object, Subject);
        var types = StructTypes.FromJson(root.Member("types", JsonValueKind.Object, Subject));
        types.AddIfMissing(Eip712Domain.TypeName, Eip712Domain.MembersOf(domain));
        var separator = types.Hash(Eip712Domain.TypeName, domain);

        var primaryType = root.Text("primaryType", Subject);
        return primaryType == Eip712Domain.TypeName
            ? Keccak256.Hash([0x19, 0x01, .. separator.AsSpan()])
            : Hash(separator, types.Hash(primaryType, root.Member("message", JsonValueKind.Object, Subject)));
    });

    /// <summary>The hash to sign, from its two parts.</summary>
    public static Hash32 Hash(Hash32 domainSeparator, Hash32 structHash) =>
        Keccak256.Hash([0x19, 0x01, .. domainSeparator.AsSpan(), .. structHash.AsSpan()]);

    /// <summary>The hash of one struct.</summary>
    /// <param name="type">
    /// Its type as a contract spells it for the type hash, then any that it uses:
    /// <c>Mail(Person to,string text)Person(address wallet)</c>.
    /// </param>
    /// <param name="values">Its members in order, in the forms that <see cref="CallData"/> encodes.</param>
    /// <exception cref="FormatException">The type is malformed.</exception>
    /// <exception cref="ArgumentException">A value is missing or does not fit its type.</exception>
    public static Hash32 HashStruct(string type, params object[] values)
    {
        var (types, primaryType) = StructTypes.Parse(type);
        return types.Hash(primaryType, values);
    }
}
