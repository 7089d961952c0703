using Waxseal.Client.Chain;

namespace Waxseal.Client.Deployment;

/// <summary>No address was given for a contract, and the deployment record names none.</summary>
public sealed class ContractNotRecordedException : ArgumentException
{
    internal ContractNotRecordedException(string contractName, Network network)
        : base($"No {contractName} contract is recorded for {network}.") => ContractName = contractName;

    /// <summary>Its name in Solidity.</summary>
    public string ContractName { get; }
}
