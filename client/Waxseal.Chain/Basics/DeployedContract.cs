using Waxseal.Primitives;

namespace Waxseal.Client.Deployment;

/// <summary>Where one contract is.</summary>
/// <param name="Address">Its address.</param>
/// <param name="Block">The block that it was deployed in, from which its logs are read.</param>
/// <param name="TxHash">The transaction that deployed it.</param>
/// <param name="ConstructorArguments">
/// Its ABI-encoded arguments in hex, which an explorer's verification asks for.
/// </param>
public sealed record DeployedContract(
    Address Address, long Block = 0, Hash32? TxHash = null, string ConstructorArguments = "0x");
