using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Deployment;

/// <summary>One bytecode of one of Waxseal's contracts.</summary>
/// <param name="Name">The contract's name in Solidity.</param>
/// <param name="Version">The release that first shipped this bytecode.</param>
/// <param name="CodeHash">Keccak-256 of the deployed code, with zeros in place of its immutables.</param>
/// <param name="Abi">Its ABI, as JSON.</param>
public sealed record ContractVersion(string Name, Version Version, Hash32 CodeHash, string Abi)
{
    /// <summary>Names and words an error that this version reverted with.</summary>
    public ContractRefusedException DecodeRevert(byte[] data) =>
        new RevertDecoder([Abi], Installed<IRevertMessageProvider>.All).Decode(data);

    /// <summary>Such as "Game 1.0.0".</summary>
    public override string ToString() => $"{Name} {Version}";
}
