using System.Text.Json.Serialization;
using Nethereum.Contracts;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;
using ActFunction = Waxseal.Contracts.AccountLinks.ContractDefinition.ActFunction;

namespace Waxseal.Client.Accounts;

/// <summary>Calls that a sponsor pays for.</summary>
/// <param name="Target">The contract. Zero means the calls by which an account is created and managed.</param>
/// <param name="Selector">One function, or null for all of them.</param>
public sealed record SponsoredCall(Address Target, Selector? Selector = null);

/// <summary>
/// What a sponsor pays for. It bounds each batch; how often one user may ask is for the app to decide.
/// </summary>
/// <param name="Calls">Every call of a batch must match one of these, as must those that it has a child make.</param>
/// <param name="MaxGas">
/// The most gas that one batch may have. The default of 2,000,000 is at Osaka's prices, and rises with the chain's
/// price for new state. Any other number is exact.
/// </param>
public sealed record SponsorPolicy(IReadOnlyList<SponsoredCall> Calls, long MaxGas = SponsorPolicy.DefaultMaxGas)
{
    /// <summary>The gas that a batch may have by default, at Osaka's prices.</summary>
    public const long DefaultMaxGas = 2_000_000;

    // Through these an account could have calls made that the policy never sees.
    private static readonly string[] Forwarders = [AccountsStep.Relay, AccountsStep.Factory];

    private static readonly AbiFunction Act =
        AbiFunction.ParseAbi(ContractCatalog.Current(AccountsStep.Links).Abi)
            .Single(function => function.Name == "act");

    /// <summary>Holds <see cref="MaxGas"/> to its number, even if that is the default's.</summary>
    public bool IsMaxGasExact { get; init; }

    /// <summary>Managing accounts, and any call to the games and other contracts of a deployment.</summary>
    public static SponsorPolicy For(DeploymentRecord deployment)
    {
        var contracts = deployment.Contracts
            .Where(contract => !Forwarders.Contains(AccountsStep.NameIn(contract.Key)));
        return new([new(Address.Zero), .. contracts.Select(contract => new SponsoredCall(contract.Value.Address))]);
    }

    internal void RequireCalls(Address account, IEnumerable<AccountCall> calls)
    {
        foreach (var call in calls)
        {
            var (target, selector) = (call.To == account ? Address.Zero : call.To, call.Data.Selector);
            if (!Calls.Any(rule => rule.Target == target && (rule.Selector is null || rule.Selector == selector)))
            {
                throw new SponsorRefusedException(
                    $"The sponsor does not pay for {(selector is null ? "a transfer" : $"function {selector}")} "
                    + $"to {(target.IsZero ? "the account itself" : target.ToString())}.");
            }

            if (selector == Act.Selector)
                RequireCallsOfChild(call.Data);
        }
    }

    /// <returns>The most gas that a batch may have on this chain.</returns>
    internal async Task<long> RequireGasAsync(
        WaxsealConnection connection, long needed, CancellationToken cancellationToken)
    {
        var most = MaxGas == DefaultMaxGas && !IsMaxGasExact
            ? await GasBudget.RepriceAsync(connection, MaxGas, cancellationToken).ConfigureAwait(false)
            : MaxGas;
        return needed <= most
            ? most
            : throw new SponsorRefusedException($"This needs {needed} gas, and the sponsor pays for at most {most}.");
    }

    private void RequireCallsOfChild(CallData data)
    {
        try
        {
            // Nethereum's decoder trusts the lengths that it reads, and this one checks them.
            data.Decode([Act]);
        }
        catch (FormatException)
        {
            throw new SponsorRefusedException("The sponsor cannot read the calls that a parent would have made.");
        }

        var act = new ActFunction().DecodeInput(data.ToString());
        AccountCall[] calls =
            [.. act.Calls.Select(call => new AccountCall(Address.Parse(call.To), call.Value, new CallData(call.Data)))];

        // The links refuse to call themselves, so nesting could only waste the sponsor's time.
        if (calls.Any(call => call.Data.Selector == Act.Selector))
            throw new SponsorRefusedException("The sponsor does not pay for a child to act as a parent in turn.");
        RequireCalls(Address.Parse(act.Child), calls);
    }
}

/// <summary>A sponsor would not pay for something. Nothing was sent.</summary>
public sealed class SponsorRefusedException : WaxsealException
{
    internal SponsorRefusedException(string message)
        : base(message)
    {
    }
}

/// <summary>What became of one batch among many.</summary>
/// <param name="Batch">The batch.</param>
/// <param name="TxHash">The transaction that carried it; null if it was refused beforehand, at no cost.</param>
/// <param name="Failure">Why it did not run; null if it did.</param>
public sealed record RelayResult(
    SignedBatch Batch,
    Hash32? TxHash,
    [property: JsonConverter(typeof(FailureJsonConverter))] WaxsealException? Failure);
