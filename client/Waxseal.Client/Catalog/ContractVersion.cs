using System.Text.Json.Serialization;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Deployment;

/// <summary>One bytecode of one of Waxseal's contracts.</summary>
public sealed record ContractVersion
{
    [JsonConstructor]
    internal ContractVersion(string name, Version version, Hash32 codeHash, string abi) =>
        (Name, Version, CodeHash, Abi) = (name, version, codeHash, abi);

    /// <summary>The contract's name in Solidity.</summary>
    public string Name { get; }

    /// <summary>The release that first shipped this bytecode.</summary>
    public Version Version { get; }

    /// <summary>Keccak-256 of the deployed code, with zeros in place of its immutables.</summary>
    public Hash32 CodeHash { get; }

    /// <summary>Its ABI, as JSON.</summary>
    public string Abi { get; }

    /// <summary>Names and words an error that this version reverted with.</summary>
    public ContractRefusedException DecodeRevert(byte[] data) =>
        new RevertDecoder([Abi], Installed<IRevertMessageProvider>.All).Decode(data);

    /// <summary>Such as "Game 1.0.0".</summary>
    public override string ToString() => $"{Name} {Version}";
}
