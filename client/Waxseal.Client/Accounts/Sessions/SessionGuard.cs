using System.Numerics;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Channels;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Primitives;
using Abi = Waxseal.Contracts.PlayerAccount.ContractDefinition;

namespace Waxseal.Client.Accounts;

/// <summary>
/// Refuses a stake that a session key could not see through. Only the steps that have a deadline count, as an owner
/// can collect any other result. The account itself refuses a stake above the daily limit, and no move costs more.
/// </summary>
internal sealed class SessionGuard(WaxsealConnection connection, Address account, Address key)
{
    private const string Advice = "Have an owner grant a larger session, or play as an owner.";

    // What each turn calls, in the contract that takes the moves.
    private static readonly Dictionary<string, string[]> Moves = new()
    {
        ["Arcade"] = ["commit", "reveal"],
        ["DuelResolver"] = ["commitMove", "revealMove"],
        ["Game"] = ["play", "reveal"],
        ["MatchChannel"] = ["commit", "reveal"],
        ["RockPaperScissors"] = ["commitMove", "revealMove"],
        ["Wager"] = ["play", "reveal"],
    };

    public async Task RequireAsync(PlayDemand demand, CancellationToken cancellationToken)
    {
        var session = await connection
            .QueryAsync<Abi.SessionOfFunction, Abi.SessionOfOutputDTO>(account, new() { Key = key }, cancellationToken)
            .ConfigureAwait(false);
        var expiry = AccountCode.TimeOf(session.Expiry);
        var left = expiry - await connection.GetTimeAsync(cancellationToken).ConfigureAwait(false);

        // The account refuses the stake of a key that has no session, and says so.
        if (left < TimeSpan.Zero)
            return;

        // The account meters only the tokens that have a limit, so it would let this through.
        if (demand.Token is { } token && !session.Limits.Exists(limit => token == limit.Token))
        {
            throw new WaxsealException(
                $"The session of {key} has no daily limit on {token}, so it could stake all that is approved. "
                + "Have an owner grant one with a limit.");
        }

        await RequireCallsAsync(demand, cancellationToken).ConfigureAwait(false);
        var play = demand.Duration - demand.Wait;
        if (left < play)
        {
            throw new WaxsealException(
                $"The session of {key} ends in {Math.Floor(left.TotalMinutes)} minutes, and the opponent can make "
                + $"this game last {Math.Ceiling(play.TotalMinutes)}. {Advice}");
        }

        if (left < demand.Duration)
        {
            connection.Logger.LogWarning(
                "The session ends at {Expiry:u}, too soon to play an opponent who joins after {Latest:u}.",
                expiry,
                expiry - play);
        }
    }

    private async Task RequireCallsAsync(PlayDemand demand, CancellationToken cancellationToken)
    {
        var target = demand.MovesContract ?? demand.Contract;
        var code = await ExpectedCode.ReadAsync(connection, target, cancellationToken).ConfigureAwait(false);
        if (ContractCatalog.Identify(code) is not { } contract || !Moves.TryGetValue(contract.Name, out var moves))
            throw new WaxsealException($"{target} takes no moves that a session can be checked for. {Advice}");

        // Beside the moves it counts a payout and, unless that has been made, the stake.
        var turns = Math.Max(1, (demand.Calls - 1) / 2);
        var needs = moves.ToDictionary(name => name, _ => turns);
        if (contract.Name == "MatchChannel")
            needs["dispute"] = Exchange.MaxDisputes;

        // A win off chain or against the house is lost unless it is settled in time.
        if (contract.Name is "MatchChannel" or "Arcade")
            needs["settle"] = 1;

        foreach (var function in AbiFunction.ParseAbi(contract.Abi))
        {
            if (!needs.TryGetValue(function.Name, out var needed))
                continue;

            var question = new Abi.CallsLeftFunction { Key = key, Target = target, Selector = function.Selector };
            var left = await connection
                .QueryAsync<Abi.CallsLeftFunction, BigInteger>(account, question, cancellationToken)
                .ConfigureAwait(false);
            if (left < needed)
            {
                throw new WaxsealException(
                    $"The session of {key} has {left} calls of {contract.Name}.{function.Name} left, and this game "
                    + $"can need {needed}. {Advice}");
            }
        }
    }
}
