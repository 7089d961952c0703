using System.Text.Json.Serialization;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;
using JsonConvert = Newtonsoft.Json.JsonConvert;

namespace Waxseal.Chain;

/// <summary>One signed version of a transaction. Its other versions differ only in their fees.</summary>
/// <param name="Id">Sorts by the time of signing.</param>
/// <param name="From">The signer.</param>
/// <param name="Nonce">The nonce that all the versions share.</param>
/// <param name="Request">The unsigned fields, as JSON-RPC.</param>
/// <param name="Raw">The signed bytes in hex; null if the node signs.</param>
/// <param name="SignedAt">By this machine's clock.</param>
/// <param name="Block">The latest block at that moment.</param>
internal sealed record SignedTransaction(
    string Id, Address From, long Nonce, string Request, string? Raw, DateTimeOffset SignedAt, long Block)
{
    private Hash32? _hash;

    /// <summary>Null in a record of release 1.0.0.</summary>
    public TransactionTags? Tags { get; init; }

    /// <summary>The hash that the node gave, if it was the node that signed.</summary>
    public Hash32? ReportedHash { get; init; }

    /// <summary>When it was seen to succeed by someone other than its caller.</summary>
    public DateTimeOffset? FinishedAt { get; init; }

    [JsonIgnore]
    public Hash32? Hash => Raw is null ? ReportedHash : _hash ??= Keccak256.HashHex(Raw);

    [JsonIgnore]
    public Fees Fees => field ??= Fees.Of(ReadRequest());

    public TransactionInput ReadRequest() =>
        JsonConvert.DeserializeObject<TransactionInput>(Request, RpcJson.Settings)!;

    /// <summary>Whether it can be sent again and raised.</summary>
    public bool IsUsable()
    {
        try
        {
            var request = ReadRequest();
            return request is { Gas: not null, Value: not null }
                and ({ Type: null, GasPrice: not null }
                    or { Type: not null, MaxFeePerGas: not null, MaxPriorityFeePerGas: not null })
                && request.Nonce?.Value == Nonce
                && (request.To is null || Address.TryParse(request.To, out _))
                && Hex.TryDecode(request.Data ?? "0x", out _)
                && Hex.TryDecode(Raw ?? "0x", out _);
        }
        catch (Exception)
        {
            // Nethereum's converters throw plain exceptions at a malformed number.
            return false;
        }
    }

    public override string ToString() => $"Transaction {Nonce} of {From}";
}
