using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using Waxseal.Primitives.Messages;

namespace Waxseal.Primitives;

/// <summary>What ties an EIP-712 signature to one application. A null field is left out of the domain.</summary>
/// <param name="Name">The application's name.</param>
/// <param name="Version">Its major version.</param>
/// <param name="ChainId">The chain.</param>
/// <param name="VerifyingContract">The contract that checks the signature.</param>
/// <param name="Salt">A last resort for telling applications apart.</param>
public sealed record Eip712Domain(
    string? Name,
    string? Version,
    [property: JsonConverter(typeof(TextJsonConverter<BigInteger>))] BigInteger? ChainId = null,
    Address? VerifyingContract = null,
    Hash32? Salt = null)
{
    internal const string TypeName = "EIP712Domain";

    private static readonly StructMember[] Members =
    [
        new("string", "name"),
        new("string", "version"),
        new("uint256", "chainId"),
        new("address", "verifyingContract"),
        new("bytes32", "salt"),
    ];

    /// <summary>The domain separator.</summary>
    public Hash32 Separator()
    {
        object?[] values = [Name, Version, ChainId, VerifyingContract, Salt];
        var types = new StructTypes();
        types.AddIfMissing(TypeName, [.. Members.Where((_, index) => values[index] is not null)]);
        return types.Hash(TypeName, values.OfType<object>());
    }

    /// <summary>The hash to sign for a struct in this domain.</summary>
    /// <inheritdoc cref="Eip712.HashStruct"/>
    public Hash32 Hash(string type, params object[] values) =>
        Eip712.Hash(Separator(), Eip712.HashStruct(type, values));

    internal static StructMember[] MembersOf(JsonElement domain) =>
        [.. Members.Where(member => domain.Find(member.Name) is not null)];
}
