using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.BlottoRules.ContractDefinition;
using Waxseal.Contracts.RockPaperScissorsRules.ContractDefinition;
using Waxseal.Contracts.Wager.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Wagers;

/// <summary>Lets the ledger list and resume wagers.</summary>
internal sealed class WagerKind : IGameKind
{
    public const string ContractName = "Wager";

    public static WagerKind Instance { get; } = new();

    public string Name => "wager";

    public static OpenGame Listing(WagerTerms terms) => new(Instance.Name, terms.Contract, terms.Id);

    // The client sends one stake to a transaction. A reserved guest's names only the id.
    public long IdOf(ChainConnection connection, Address contract, TransactionReceipt receipt) => (long)receipt
        .EventsOf<WagerOpenedEventDTO>(contract).Where(opened => connection.Player == opened.Host)
        .Select(opened => opened.Id)
        .Concat(receipt.EventsOf<SeatTakenEventDTO>(contract).Where(seat => connection.Player == seat.Guest)
            .Select(seat => seat.Id))
        .Concat(receipt.EventsOf<GuestMovedEventDTO>(contract).Select(moved => moved.Id))
        .First();

    public async Task<object> PlayAsync(
        ChainConnection connection, OpenGame game, CancellationToken cancellationToken) =>
        await new WagerClient((WaxsealConnection)connection, game.Contract)
            .FinishAsync(game.Id!.Value, progress: null, cancellationToken)
            .ConfigureAwait(false);

    public bool IsMissing(Exception exception) => exception is WagerNotFoundException;

    public bool IsRace(ContractRefusedException revert) =>
        revert.ErrorName is "UnexpectedPhase" or "UnknownTerms" or "DeadlinePassed" or "DeadlineNotPassed";
}

internal sealed class WagerStep : IDeploymentStep
{
    public IReadOnlyList<string> Contracts => [WagerKind.ContractName, WagerRules.RockPaperScissors, WagerRules.Blotto];

    public async Task DeployAsync(DeploymentRun run)
    {
        await run.DeployAsync(new WagerDeployment()).ConfigureAwait(false);
        await run.DeployAsync(new RockPaperScissorsRulesDeployment()).ConfigureAwait(false);
        await run.DeployAsync(new BlottoRulesDeployment()).ConfigureAwait(false);
    }
}

/// <summary>The errors of <c>Wager</c> and the kit, in a player's words.</summary>
internal sealed class WagerRevertMessages : IRevertMessageProvider
{
    public string? Explain(string errorName, IReadOnlyList<object> arguments) => (errorName, arguments) switch
    {
        ("UnknownTerms", _) => "There is no wager on these terms. Its seat may have been taken, or it may be over.",
        ("RoundUnavailable", _) => "Another wager of yours took that slot first.",
        ("NotHost", _) => "Only a wager's host can do that.",
        ("NotGuest", _) => "That seat is not for you: nobody can play themselves, or take a seat meant for another.",
        ("ZeroStake", _) => "A wager needs a stake above zero.",
        ("DurationOutOfRange", [var seconds, var min, var max]) =>
            $"That time is from {min} to {max} seconds, not {seconds}.",
        ("UnexpectedPhase", [BigInteger phase]) => "That cannot be done now: " + (int)BigInteger.Min(phase, 4) switch
        {
            1 => "nobody has joined the wager.",
            2 => "a guest has staked, and has yet to move.",
            3 => "the guest has moved.",
            _ => "the wager is over.",
        },
        ("WrongOpening", _) => "That is not the move that the host sealed.",
        ("WrongValue", [BigInteger sent, BigInteger expected]) =>
            $"That call takes {Ether.Format(expected)} ETH, not {Ether.Format(sent)} ETH.",
        ("StakeNotTaken", [var token]) =>
            $"The token {token} refused to move the stake. Check your balance and your approval.",
        ("InexactTransfer", [var token]) =>
            $"The token {token} does not deliver the amount that is sent, so it cannot be staked.",
        ("TokenShortfall", [var token, _, _]) =>
            $"The contract's balance of {token} has shrunk, so it takes no more of it until its wagers are paid.",
        ("PaymentRefusedBy", [_, var to]) =>
            $"The payment to {to} was refused. Your credit is safe: withdraw it later, or to another address.",
        ("CreditExceeded", _) =>
            "That would cost more than your credit. If the token adds a fee to what it sends, withdraw less.",
        _ => null,
    };
}
