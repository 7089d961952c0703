using System.Numerics;

namespace Waxseal.Primitives;

/// <summary>Predicts what a node does with the authorization list of an EIP-7702 transaction.</summary>
public static class AuthorizationList
{
    private const long GasPerTuple = 25_000;
    private const long RefundPerExistingAuthority = 12_500;

    /// <summary>The gas of a list. Every tuple is charged, valid or not.</summary>
    /// <param name="tuples">How many tuples there are.</param>
    /// <param name="existingAuthorities">How many of them are valid and signed by an account that exists.</param>
    public static AuthorizationGas GasCost(int tuples, int existingAuthorities = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(existingAuthorities);
        ArgumentOutOfRangeException.ThrowIfLessThan(tuples, existingAuthorities);
        return new AuthorizationGas(tuples * GasPerTuple, existingAuthorities * RefundPerExistingAuthority);
    }

    /// <summary>Applies the tuples in order, skipping those that a node would skip.</summary>
    /// <param name="tuples">The list.</param>
    /// <param name="chainId">The chain of the transaction.</param>
    /// <param name="stateOf">Gives an account as it stands before the list is read.</param>
    /// <exception cref="ArgumentException">The list is empty, which makes the transaction invalid.</exception>
    public static AuthorizationListResult Process(
        IReadOnlyList<SignedAuthorization> tuples, BigInteger chainId, Func<Address, AuthorityState> stateOf)
    {
        if (tuples.Count == 0)
            throw new ArgumentException("An EIP-7702 transaction needs at least one authorization.");

        var accounts = new Dictionary<Address, AuthorityState>();
        var delegations = new Dictionary<Address, Address>();
        var existing = 0;
        AuthorizationResult[] results = [.. tuples.Select(Apply)];
        return new AuthorizationListResult(results, delegations, GasCost(tuples.Count, existing));

        AuthorizationResult Apply(SignedAuthorization tuple)
        {
            var result = tuple.Check(chainId);
            if (result.Authority is not { } authority)
                return result;

            if (!accounts.TryGetValue(authority, out var account))
                account = accounts[authority] = stateOf(authority);
            if (!account.Code.IsEmpty && Delegation.TargetOf(account.Code.Span) is null)
                return result with { Status = AuthorizationStatus.AuthorityHasCode };
            if (account.Nonce != tuple.Authorization.Nonce)
                return result with { Status = AuthorizationStatus.WrongNonce };

            if (account.Nonce > 0 || account.HasBalance || !account.Code.IsEmpty)
                existing++;
            accounts[authority] = account with { Nonce = account.Nonce + 1 };
            delegations[authority] = tuple.Authorization.Address;
            return result;
        }
    }
}
