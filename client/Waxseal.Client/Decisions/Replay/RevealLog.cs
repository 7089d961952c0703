using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.DecisionCommitment.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>What one reveal logged. A ClawCommit contract logs no nonce.</summary>
internal sealed class RevealLog(FilterLog log, CommitRevealedEventDTO revealed, string? nonce)
{
    public Address Contract { get; } = Address.Parse(log.Address);

    public long CommitId { get; } = (long)revealed.CommitId;

    public Address Committer { get; } = Address.Parse(revealed.Committer);

    public Hash32 TxHash { get; } = Hash32.Parse(log.TransactionHash);

    public long Block { get; } = (long)log.BlockNumber.Value;

    /// <summary>The reveals among logs that are in order. Whatever only resembles one is left out.</summary>
    public static IEnumerable<RevealLog> AllIn(IReadOnlyList<FilterLog> logs)
    {
        foreach (var (index, log) in logs.Index())
        {
            if (TryDecode<CommitRevealedEventDTO>(log) is not { } revealed || revealed.CommitId > long.MaxValue)
                continue;

            var next = logs.ElementAtOrDefault(index + 1);
            var nonce = next?.Address == log.Address ? TryDecode<NonceRevealedEventDTO>(next!) : null;
            yield return new RevealLog(log, revealed, nonce?.CommitId == revealed.CommitId ? nonce.Nonce : null);
        }
    }

    public static TEvent? TryDecode<TEvent>(FilterLog log)
        where TEvent : class, IEventDTO, new()
    {
        try
        {
            return log.IsLogForEvent<TEvent>() ? log.DecodeEvent<TEvent>().Event : null;
        }
        catch (Exception)
        {
            // Any contract can log any bytes under this topic, and Nethereum throws plain exceptions at them.
            return null;
        }
    }

    /// <param name="keptNonce">The nonce that the contract kept, for one that logs none.</param>
    public Decision ToDecision(string? keptNonce) =>
        new(revealed.Prompt, revealed.Output, revealed.ModelVersion, nonce ?? keptNonce ?? "");
}
