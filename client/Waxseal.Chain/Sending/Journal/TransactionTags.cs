using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>What a transaction is for.</summary>
/// <param name="Id">The same in all its versions.</param>
internal sealed record TransactionTags(string Id)
{
    /// <inheritdoc cref="TransactionRequest.Key"/>
    public string? Key { get; init; }

    /// <summary>A hash of the call's intent; null if no other call may take it over.</summary>
    public string? Intent { get; init; }

    public bool ForgetWhenDone { get; init; }

    public DateTimeOffset? Deadline { get; init; }

    /// <summary>It does nothing but use up its nonce, to close a gap or to cancel another transaction.</summary>
    public bool IsFiller { get; init; }

    public static TransactionTags New() => new(Guid.NewGuid().ToString("N"));

    public static TransactionTags Of(TransactionRequest call) => New() with
    {
        Key = call.Key,
        Intent = call switch
        {
            { IsIdempotent: true } or { Intent: null, Key: not null } => null,
            { Intent: { } intent } => HashIntent(intent),
            { Authorizations: not null } => null,
            _ => HashIntent(call.To, Hex.Encode(call.Data), call.Value, null),
        },
        ForgetWhenDone = call.ForgetWhenDone,
        Deadline = call.Deadline,
    };

    public static string HashIntent(string intent) => Keccak256.HashText(intent).ToString();

    public static string HashIntent(
        Address? to, string data, BigInteger value, IEnumerable<Authorisation>? tuples) =>
        HashIntent($"{to} {value} {data} {string.Join(' ', tuples?.Select(each => each.Address + each.R) ?? [])}");
}
