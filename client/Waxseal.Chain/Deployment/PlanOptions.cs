using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>How a <see cref="DeploymentPlan"/> is run.</summary>
/// <param name="RecordPath">
/// The file that says what is done, and is written after every step. If a run drops anything from it, or it is for
/// another chain, a dated copy is kept beside it.
/// </param>
public sealed record PlanOptions(string RecordPath)
{
    /// <summary>Simulates what is left to do. It sends nothing and writes no record.</summary>
    public bool DryRun { get; init; }

    /// <summary>Does every step again, whatever is recorded.</summary>
    public bool Fresh { get; init; }

    /// <summary>The contracts to start from, in place of those in the record.</summary>
    public IReadOnlyDictionary<string, DeployedContract>? Recorded { get; init; }

    /// <summary>A file that gets a copy of the record once the plan is complete, with the same care.</summary>
    public string? PublishTo { get; init; }
}

/// <summary>How one contract of a <see cref="DeploymentPlan"/> is deployed.</summary>
public sealed record ContractOptions
{
    /// <summary>Its name in the record; by default, its name in Solidity. A second instance needs one.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// Deploys it, and its libraries, with CREATE2. The same salt, code and arguments then give the same address on
    /// every chain, whoever sends them.
    /// </summary>
    public Hash32? Salt { get; init; }

    /// <summary>Goes on with CREATE2 even if the constructor keeps the factory's address.</summary>
    public bool AllowFactoryAsSender { get; init; }

    /// <summary>
    /// Given the recorded contract, says whether it stays. By default it stays while it is on the chain and the plan
    /// has the same code, arguments and salt for it.
    /// </summary>
    public Func<DeployedContract, Task<bool>>? KeepIf { get; init; }
}
