using Waxseal.Client.Chain;

namespace Waxseal.Client;

/// <summary>The errors of every Waxseal contract.</summary>
internal static class WaxsealReverts
{
    public static RevertDecoder Decoder { get; } = new(
        ContractArtifact.Names.Select(name => ContractArtifact.Of(name).Abi), Installed<IRevertMessageProvider>.All);
}
