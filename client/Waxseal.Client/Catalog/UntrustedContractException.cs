namespace Waxseal.Client.Deployment;

/// <summary>A contract is shown not to be what it is said to be. Nothing was sent to it.</summary>
public sealed class UntrustedContractException : WaxsealException
{
    internal UntrustedContractException(string message)
        : base(message)
    {
    }

    /// <summary>Whether there is no code at all at the address.</summary>
    public bool IsAbsent { get; internal init; }
}
