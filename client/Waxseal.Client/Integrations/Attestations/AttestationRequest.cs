using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Attestations;

/// <summary>How an attestation contract takes its request.</summary>
internal enum AbiMode
{
    /// <summary>As EAS and BAS do: the schema, and a struct of the rest.</summary>
    Eas,

    /// <summary>One struct of everything.</summary>
    Flat,
}

/// <summary>What <c>attest</c> takes beside the schema. The value is in wei.</summary>
internal sealed record AttestationRequest(
    Address Recipient,
    byte[] Data,
    ulong ExpirationTime = 0,
    bool Revocable = true,
    Hash32 RefUid = default,
    BigInteger Value = default)
{
    private const string Members = "address,uint64,bool,bytes32,bytes,uint256";

    /// <summary>Reads a payload's request, which must say what the payload's readable claim says.</summary>
    /// <exception cref="FormatException">The message names the field.</exception>
    public static AttestationRequest Read(JsonField payload)
    {
        var request = payload["attestationRequest"].Required();
        var data = request["data"].As(text => Hex.Decode(text));
        if (!payload["claim"].IsAbsent && !AttestationClaim.Read(payload["claim"]).Encode().SequenceEqual(data))
            throw request["data"].Error("is not the encoding of \"claim\", so one of them was changed");
        if (!payload["claimDigest"].IsAbsent && payload["claimDigest"].AsHash() != Keccak256.Hash(data))
            throw payload["claimDigest"].Error("is not the hash of the data, so one of them was changed");

        return new AttestationRequest(
            request["recipient"].AsAddress(),
            data,
            request["expirationTime"] is { IsAbsent: false } time ? (ulong)AttestationClaim.Unsigned(time, 64) : 0,
            request["revocable"].Flag() ?? true,
            request["refUID"] is { IsAbsent: false } reference ? reference.AsHash() : Hash32.Zero,
            request["value"] is { IsAbsent: false } value ? AttestationClaim.Unsigned(value, 256) : 0);
    }

    public CallData ToCall(Hash32 schemaUid, AbiMode mode)
    {
        object[] members = [Recipient, ExpirationTime, Revocable, RefUid, Data, Value];
        object[] request = mode == AbiMode.Eas ? [schemaUid, members] : [schemaUid, .. members];
        return CallData.Encode(
            mode == AbiMode.Eas ? $"attest((bytes32,({Members})))" : $"attest((bytes32,{Members}))", (object)request);
    }

    public JsonObject ToJson() => new()
    {
        ["recipient"] = Recipient.ToString(),
        ["expirationTime"] = ExpirationTime,
        ["revocable"] = Revocable,
        ["refUID"] = RefUid.ToString(),
        ["data"] = Hex.Encode(Data),
        ["value"] = Value.ToString(CultureInfo.InvariantCulture),
    };
}
