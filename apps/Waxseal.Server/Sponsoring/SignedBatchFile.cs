namespace Waxseal.Server.Sponsoring;

/// <summary>
/// The JSON of a <see cref="Client.Accounts.SignedBatch"/>, for OpenAPI, which cannot see through its converters.
/// </summary>
internal sealed record SignedBatchFile(
    int FormatVersion,
    long ChainId,
    string Account,
    IReadOnlyList<BatchCall> Calls,
    long Lane,
    long Sequence,
    long Epoch,
    DateTimeOffset Expiry,
    IReadOnlyList<BatchSignature> Signatures)
{
    public string? Session { get; init; }

    public string? Relayer { get; init; }

    public long MinGas { get; init; }

    /// <summary>The EIP-7702 tuple of a key's first batch.</summary>
    public object? Authorization { get; init; }
}

/// <summary>An address, wei in decimal, and calldata in hex.</summary>
internal sealed record BatchCall(string To, string Value, string Data);

internal sealed record BatchSignature(string Signer, string Signature);
