using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>Lets a session key call one function a number of times, with any arguments.</summary>
/// <param name="Target">The contract.</param>
/// <param name="Selector">The function. Zero means a plain transfer of ETH.</param>
/// <param name="MaxCalls">Over the whole session.</param>
public sealed record AllowedCall(Address Target, Selector Selector, uint MaxCalls)
{
    // What playing needs. Left out is every function that sends something to an address of the caller's choice.
    private static readonly Dictionary<string, string[]> Activities = new(StringComparer.OrdinalIgnoreCase)
    {
        ["game"] = ["Game.register,play,reveal,settle,cancel"],
        ["duel"] =
        [
            "DuelManager.createDuel,acceptDuel,cancelDuel,declareWinner,claimVictoryIfTimeout",
            "DuelResolver.commitMove,revealMove",
        ],
        ["match"] =
        [
            "RockPaperScissors.createGameWithEth,joinGameWithEth,commitMove,revealMove",
            "RockPaperScissors.timeoutReveal,timeoutJoin,cancelGame",
        ],
        ["arcade"] = ["Arcade.playHouse,challenge,join,commit,reveal,settle,abandon"],
        ["channel"] = ["MatchChannel.open,join,settle,dispute,commit,reveal,claimTimeout,cancel"],
        ["wager"] = ["Wager.open,join,sit,play,reveal,cancel,settle"],
        ["decision"] = ["DecisionCommitment.commitDecision,revealDecision,revealDecisionToLog"],
        ["batch"] = ["BatchCommitment.commitBatch,revealBatchLeaf,revealBatchLeaves,revealBatchLeavesToLog"],
    };

    /// <summary>The names by which <see cref="ForAsync"/> gives all that an activity needs.</summary>
    public static IEnumerable<string> ActivityNames => Activities.Keys;

    /// <summary>Permissions for the recorded contracts, by name.</summary>
    /// <param name="connection">Knows the deployment.</param>
    /// <param name="name">
    /// All that playing needs: <c>game</c>, <c>duel</c>, <c>match</c>, <c>arcade</c>, <c>channel</c>, <c>wager</c>,
    /// <c>decision</c> or <c>batch</c>. Or one function, such as <c>Arcade.playHouse</c>.
    /// </param>
    /// <param name="maxCalls">For each function. A key that runs out in mid-game cannot reveal.</param>
    /// <param name="cancellationToken">Stops the look-up.</param>
    public static async Task<IReadOnlyList<AllowedCall>> ForAsync(
        WaxsealConnection connection, string name, uint maxCalls, CancellationToken cancellationToken = default)
    {
        List<AllowedCall> permissions = [];
        foreach (var group in Activities.GetValueOrDefault(name, [name]))
        {
            if (group.Split('.') is not [var contract, var functions] || !ContractCatalog.Names.Contains(contract))
            {
                throw new ArgumentException(
                    $"'{name}' is neither one of {string.Join(", ", ActivityNames)}, nor a function such as "
                        + "Arcade.playHouse.");
            }

            var abi = AbiFunction.ParseAbi(ContractCatalog.Current(contract).Abi);
            var target = await connection.LocateAsync(contract, null, cancellationToken).ConfigureAwait(false);

            // These two take no stake, and may be ClawCommit's.
            if (contract is not ("DecisionCommitment" or "BatchCommitment"))
                await connection.VerifyAsync(contract, target.Address, cancellationToken).ConfigureAwait(false);
            foreach (var function in functions.Split(','))
            {
                var overloads = abi.Where(each => each.Name == function).ToList();
                if (overloads.Count == 0)
                    throw new ArgumentException($"{contract} has no function named '{function}'.");
                permissions.AddRange(
                    overloads.Select(each => new AllowedCall(target.Address, each.Selector, maxCalls)));
            }
        }

        return permissions;
    }
}
