namespace Waxseal.Client.Deployment;

/// <summary>What to deploy.</summary>
public sealed record DeployOptions
{
    /// <summary>The contracts wanted, by name in any letter case; what they need comes too. Null means all.</summary>
    public IReadOnlyCollection<string>? Only { get; init; }

    /// <summary>
    /// The share of each match's pot that goes to the deployer, from 0 to 10. A recorded contract with a different
    /// fee is deployed again. Null keeps a recorded contract, and deploys a new one without a fee.
    /// </summary>
    public int? FeePercent { get; init; }

    /// <summary>Starts a new deployment, whatever is recorded. The old record is kept under a dated name.</summary>
    public bool Fresh { get; init; }

    /// <summary>
    /// Deploys the current account contracts where older ones are recorded. Those stay in the record as NAME-VERSION,
    /// so their accounts go on working.
    /// </summary>
    public bool Upgrade { get; init; }

    /// <summary>
    /// A file for the record that other players get. If it names contracts that are on this chain, the deployment goes
    /// on from them. Whatever else it holds is kept under a dated name.
    /// </summary>
    public string? PublishTo { get; init; }
}
