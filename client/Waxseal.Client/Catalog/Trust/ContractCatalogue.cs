using Waxseal.Client.Chain;

namespace Waxseal.Client.Deployment;

/// <summary>One bytecode of a contract, with the places in it that differ between deployments.</summary>
internal sealed record ContractVersion(ContractArtifact Artifact, Wiring Wiring)
{
    public string Name => Artifact.Name;
}

/// <summary>The code that the client trusts. A contract may have several versions, and any of them passes.</summary>
internal static class ContractCatalogue
{
    public static IEnumerable<ContractVersion> VersionsOf(string name) =>
        [new(ContractArtifact.Of(name), Wiring.ByContract[name])];

    /// <summary>The version of this contract whose deployed code this is, immutables apart.</summary>
    public static ContractVersion? Find(string name, byte[] code) =>
        VersionsOf(name).FirstOrDefault(version => version.Artifact.Matches(code));

    /// <summary>The same, among all the contracts.</summary>
    public static ContractVersion? Find(byte[] code) =>
        ContractArtifact.Names.Select(name => Find(name, code)).FirstOrDefault(version => version is not null);
}
