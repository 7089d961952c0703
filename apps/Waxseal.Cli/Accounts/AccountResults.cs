using System.Numerics;
using Waxseal.Client.Accounts;
using Waxseal.Primitives;

namespace Waxseal.Cli.Accounts;

// What the account commands print under --json. The names are read by scripts, so none may change.

internal sealed record AccountSentResult(Address Account, Hash32 TxHash, long GasUsed);

internal sealed record AccountCreatedResult(Address Account, long? TokenId, Hash32 TxHash);

internal sealed record AccountMovedResult(Address Account, Hash32? TxHash);

internal sealed record AccountAddressResult(Address Account);

internal sealed record AccountShownResult(
    Address Account,
    AccountMode Mode,
    BigInteger Balance,
    long Epoch,
    Quorum Owners,
    Address? OfferedTo,
    Quorum Guardians,
    long RecoveryDelaySeconds,
    PendingRecovery? Recovery,
    IReadOnlyList<ParentLink> Parents,
    string? Version,
    IReadOnlyList<string> Risks);

internal sealed record BatchWrittenResult(
    Address Account, string File, Hash32 Digest, DateTimeOffset Expiry, int Signatures);

internal sealed record BatchSignedResult(
    Address Account, IReadOnlyList<AccountCall> Calls, DateTimeOffset Expiry, IEnumerable<Address> Signers);

internal sealed record RelayedFile(string File, Address Account, Hash32? TxHash, string? Error);

internal sealed record ResultList<T>(IReadOnlyList<T> Results);

internal sealed record SweepResult(
    Address Account, Hash32? TxHash, IReadOnlyList<TokenApproval> Approvals, bool Complete);

internal sealed record LinkConsentResult(Address Account, Address Parent, string File, DateTimeOffset Expiry);

internal sealed record ChildRow(
    Address Account,
    ParentReach Reach,
    BigInteger Balance,
    BigInteger Tickets,
    IReadOnlyList<long> Pieces,
    IReadOnlyList<long> Prizes,
    IReadOnlyList<TokenHolding> Tokens);

internal sealed record ChildrenResult(IReadOnlyList<ChildRow> Children, BigInteger Tickets);

internal sealed record RedeemedResult(long TokenId);

internal sealed record RecoverySignedResult(
    Address Account, Address NewOwner, string File, int Signatures, int Threshold);

internal sealed record SessionsResult(IEnumerable<SessionRow> Sessions, bool Complete);

internal sealed record SessionRow(
    Address Key, DateTimeOffset Expiry, IEnumerable<PermissionRow> Permissions, IEnumerable<LimitRow> Limits);

internal sealed record PermissionRow(Address Target, string Selector, uint MaxCalls, long CallsLeft);

internal sealed record LimitRow(Address Token, BigInteger PerDay, BigInteger LeftToday);

internal sealed record DelegationClearedResult(Address Account, Hash32? TxHash);

internal sealed record AuthorizedResult(Address Authority, string File);
