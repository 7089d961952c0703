namespace Waxseal.Client.Accounts;

/// <summary>Why an account cannot do what was asked.</summary>
public enum AccountProblem
{
    /// <summary>The address holds no Waxseal account.</summary>
    NotAnAccount,

    /// <summary>The account to be created exists, and has been used.</summary>
    AlreadyExists,

    /// <summary>Fewer owners' signers were given than its threshold.</summary>
    TooFewSigners,

    /// <summary>The chain lacks EIP-7702. See <see cref="DelegationOptions.FallBackToClone"/>.</summary>
    DelegationUnsupported,

    /// <summary>The key delegates to other code. See <see cref="DelegationOptions.Replace"/>.</summary>
    DelegatedElsewhere,

    /// <summary>The account or its factory has older code, which cannot do that, or cannot do it safely.</summary>
    OldCode,
}

/// <summary>An account cannot do what was asked, for a reason that the caller can act on. Nothing was sent.</summary>
public sealed class AccountException : WaxsealException
{
    internal AccountException(AccountProblem problem, string message)
        : base(message) => Problem = problem;

    /// <summary>The reason.</summary>
    public AccountProblem Problem { get; }
}
