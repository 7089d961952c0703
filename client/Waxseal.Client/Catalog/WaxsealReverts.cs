using Waxseal.Client.Deployment;

namespace Waxseal.Client;

/// <summary>The errors of every version in the catalogue, in the words of the features that they belong to.</summary>
internal static class WaxsealReverts
{
    public static RevertDecoder Decoder { get; } =
        new(ContractCatalog.Entries.Select(entry => entry.Contract.Abi), Installed<IRevertMessageProvider>.All);
}
