using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>
/// Names what was asked of an account, without the nonces, expiries and signatures that differ on each run. Asking
/// again then finishes an interrupted transaction, and does not send a second.
/// </summary>
internal static class Intents
{
    private static readonly string[] Setters = ["approve", "setApprovalForAll", "offer", "unlink"];

    /// <summary>
    /// Whether the calls only say who may do what. Those are always made afresh: an earlier revocation must not stand
    /// in for one that follows a new grant.
    /// </summary>
    public static bool OnlySetState(Address account, IReadOnlyList<AccountCall> calls) => calls.All(call =>
        call is { Value.IsZero: true, Data.Selector: { } selector }
        && (call.To.IsZero || call.To == account || Setters.Contains(KnownFunctions.NameOf(selector).Split('(')[0])));

    public static string Of(Address account, IReadOnlyList<AccountCall> calls) =>
        $"account/{account}/{Keccak256.Hash(AccountFormats.Plain(account, calls).Data)}";

    public static string Of(IEnumerable<SignedBatch> batches) =>
        $"relay/{Keccak256.Hash([.. batches.SelectMany(batch => batch.ComputeDigest().AsSpan().ToArray())])}";

    public static string Of(IEnumerable<SignedAuthorization> tuples) =>
        $"authorize/{Keccak256.HashText(string.Concat(tuples.Select(tuple => tuple.R)))}";
}
