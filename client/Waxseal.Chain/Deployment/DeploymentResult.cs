using System.Globalization;
using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>What a step of a plan came to.</summary>
public enum PlanAction
{
    /// <summary>It was done before this run.</summary>
    Keep,

    /// <summary>A contract that was not recorded is deployed.</summary>
    Deploy,

    /// <summary>A contract is deployed in place of the recorded one.</summary>
    Replace,

    /// <summary>A function is called.</summary>
    Call,
}

/// <summary>One step of a plan.</summary>
public sealed record PlanStep
{
    [JsonConstructor]
    internal PlanStep(PlanAction action, string name, Address address, long? gas, BigInteger cost) =>
        (Action, Name, Address, Gas, Cost) = (action, name, address, gas, cost);

    /// <summary>What was done or, in a dry run, would be.</summary>
    public PlanAction Action { get; }

    /// <summary>The contract's, or <c>Contract.function</c>.</summary>
    public string Name { get; }

    /// <summary>The contract that is deployed or called.</summary>
    public Address Address { get; }

    /// <summary>What it uses; null if a dry run could not simulate it.</summary>
    public long? Gas { get; }

    /// <summary>In wei, with the value that it sends. In a dry run, at the highest fee offered now.</summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger Cost { get; }
}

/// <summary>What a run of a <see cref="DeploymentPlan"/> did or, in a dry run, would do.</summary>
public sealed class DeploymentResult
{
    private readonly Lazy<IReadOnlyList<ContractSource>> _sources;

    internal DeploymentResult(
        IReadOnlyDictionary<string, DeployedContract> contracts,
        IReadOnlyList<PlanStep> steps,
        Func<IReadOnlyList<ContractSource>> sources) => (Contracts, Steps, _sources) = (contracts, steps, new(sources));

    /// <summary>Every contract in the record, by name.</summary>
    public IReadOnlyDictionary<string, DeployedContract> Contracts { get; }

    /// <summary>The steps, in order.</summary>
    public IReadOnlyList<PlanStep> Steps { get; }

    /// <summary>The sum of the steps' costs, in wei.</summary>
    public BigInteger Cost => Steps.Aggregate(BigInteger.Zero, (sum, step) => sum + step.Cost);

    /// <summary>What an explorer needs, for each contract of the plan that was generated with its sources.</summary>
    public IReadOnlyList<ContractSource> Sources => _sources.Value;

    /// <summary>The steps as a table for people, with their total.</summary>
    public IReadOnlyList<string> Describe()
    {
        var width = Steps.Select(step => step.Name.Length).DefaultIfEmpty().Max();
        var sent = Steps.Where(step => step.Action != PlanAction.Keep).ToList();
        var total = $"{sent.Count} transaction{(sent.Count == 1 ? "" : "s")}, "
            + $"{Gas(sent.Sum(step => step.Gas))}, {Ether.Format(Cost)} ETH";
        return
        [
            .. Steps.Select(step =>
                $"  {step.Action,-8}{step.Name.PadRight(width)}  {step.Address}"
                + (step.Action == PlanAction.Keep ? "" : $"  {Gas(step.Gas)}")),
            sent.Count(step => step.Gas is null) switch
            {
                _ when sent.Count == 0 => "Nothing is left to do.",
                0 => $"Total: {total}.",
                var unknown => $"Total: {total}, without the gas of {unknown} that this node could not simulate.",
            },
        ];

        static string Gas(long? gas) =>
            gas is null ? "unknown gas" : string.Create(CultureInfo.InvariantCulture, $"{gas:N0} gas");
    }
}
