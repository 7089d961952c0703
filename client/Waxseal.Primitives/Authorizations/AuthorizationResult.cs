namespace Waxseal.Primitives;

/// <summary>Whether a node applies an EIP-7702 tuple, or why it skips it.</summary>
public enum AuthorizationStatus
{
    /// <summary>It passed every check that was made.</summary>
    Valid,

    /// <summary>It names another chain.</summary>
    WrongChain,

    /// <summary>Its nonce is 2^64 − 1, which cannot be raised.</summary>
    NonceTooLarge,

    /// <summary>Its signature is out of range, off the curve or has a high <c>s</c>.</summary>
    BadSignature,

    /// <summary>The signer holds code that is not a delegation.</summary>
    AuthorityHasCode,

    /// <summary>Its nonce is not the signer's.</summary>
    WrongNonce,
}

/// <summary>What became of one tuple.</summary>
/// <param name="Status">Whether it was applied, or why not.</param>
/// <param name="Authority">The signer, if the checks got as far as recovering it.</param>
public sealed record AuthorizationResult(AuthorizationStatus Status, Address? Authority)
{
    /// <summary>Why the tuple is skipped, or else who signed it, as a clause for a message.</summary>
    public string Explain() => Status switch
    {
        AuthorizationStatus.WrongChain => "it is for another chain",
        AuthorizationStatus.BadSignature => "its signature is not valid",
        AuthorizationStatus.AuthorityHasCode => "its signer is a contract",
        AuthorizationStatus.Valid => $"it is signed by {Authority}",
        _ => "its nonce is not the key's, so it must be signed again",
    };
}

/// <summary>What EIP-7702 needs to know of an account.</summary>
/// <param name="Nonce">Its nonce. For the transaction's sender this is the transaction's nonce plus one.</param>
/// <param name="Code">Its code, empty for an ordinary account.</param>
/// <param name="HasBalance">Whether it holds any ether.</param>
public readonly record struct AuthorityState(ulong Nonce, ReadOnlyMemory<byte> Code = default, bool HasBalance = false);

/// <summary>What a list of tuples does.</summary>
/// <param name="Results">One result for each tuple, in order.</param>
/// <param name="Delegations">The delegate that each changed account ends with; zero if it was cleared.</param>
/// <param name="Gas">What the list costs.</param>
public sealed record AuthorizationListResult(
    IReadOnlyList<AuthorizationResult> Results,
    IReadOnlyDictionary<Address, Address> Delegations,
    AuthorizationGas Gas);

/// <summary>The gas of a list of tuples.</summary>
/// <param name="Upfront">What the gas limit must allow for.</param>
/// <param name="Refund">What comes back at best: a transaction's refund is capped at a fifth of its gas.</param>
public readonly record struct AuthorizationGas(long Upfront, long Refund)
{
    /// <summary>The least that the list can cost.</summary>
    public long Net => Upfront - Refund;
}
