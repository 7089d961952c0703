using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Attestations;

/// <summary>How an attestation contract takes its request.</summary>
public enum AbiMode
{
    /// <summary>As EAS and BAS do: the schema, and a struct of the rest.</summary>
    Eas,

    /// <summary>One struct of everything.</summary>
    Flat,
}

/// <summary>What <c>attest</c> takes beside the schema.</summary>
/// <param name="Recipient">Whom the attestation is about.</param>
/// <param name="Data">The encoded claim.</param>
/// <param name="ExpirationTime">In Unix time; 0 for never.</param>
/// <param name="Revocable">Whether the attester can take it back.</param>
/// <param name="RefUid">The attestation that it refers to, or zero.</param>
/// <param name="Value">What to pay the schema's resolver, in wei.</param>
public sealed record AttestationRequest(
    Address Recipient,
    byte[] Data,
    ulong ExpirationTime = 0,
    bool Revocable = true,
    Hash32 RefUid = default,
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Value = default)
{
    private const string Members = "address,uint64,bool,bytes32,bytes,uint256";

    /// <summary>Reads a payload's request, which must say what the payload's readable claim says.</summary>
    /// <exception cref="FormatException">The message names the field.</exception>
    public static AttestationRequest Read(JsonElement payloadFile)
    {
        var payload = new JsonField(payloadFile);
        var request = payload["attestationRequest"].Required();
        var data = request["data"].As(text => Hex.Decode(text));
        if (!payload["claim"].IsAbsent && !AttestationClaim.Read(payload["claim"]).Encode().SequenceEqual(data))
            throw request["data"].Error("is not the encoding of \"claim\", so one of them was changed");
        if (!payload["claimDigest"].IsAbsent && payload["claimDigest"].AsHash() != Keccak256.Hash(data))
            throw payload["claimDigest"].Error("is not the hash of the data, so one of them was changed");

        return new AttestationRequest(
            request["recipient"].AsAddress(),
            data,
            request["expirationTime"] is { IsAbsent: false } time ? (ulong)time.Unsigned(64) : 0,
            request["revocable"].Flag() ?? true,
            request["refUID"] is { IsAbsent: false } reference ? reference.AsHash() : Hash32.Zero,
            request["value"] is { IsAbsent: false } value ? value.Unsigned(256) : 0);
    }

    internal CallData ToCall(Hash32 schemaUid, AbiMode mode)
    {
        object[] members = [Recipient, ExpirationTime, Revocable, RefUid, Data, Value];
        object[] request = mode == AbiMode.Eas ? [schemaUid, members] : [schemaUid, .. members];
        return CallData.Encode(
            mode == AbiMode.Eas ? $"attest((bytes32,({Members})))" : $"attest((bytes32,{Members}))", (object)request);
    }

    /// <summary>The request as ClawCommit's files hold it.</summary>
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
