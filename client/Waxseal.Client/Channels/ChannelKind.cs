using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Contracts.MatchChannel.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>Brings channels under status, resume and withdraw.</summary>
internal sealed class ChannelKind : TableKind
{
    public override string Name => "channel";

    public override string ContractName => "MatchChannel";

    public override GameEventMap Events => field ??= new GameEventMap()
        .With<ChannelOpenedEventDTO>(GameEventKind.Created, e => new(e.ChannelId, e.Player))
        .With<ChannelJoinedEventDTO>(GameEventKind.Joined, e => new(e.ChannelId, e.Player))
        .With<ChannelClosedEventDTO>(GameEventKind.Ended, e => new(e.ChannelId));

    public override bool IsRace(ContractRefusedException revert) =>
        base.IsRace(revert) || revert.ErrorName is "StaleTurn" or "WrongTurn";

    public override TableClient NewClient(WaxsealConnection connection, Address? contract) =>
        new ChannelTable(connection, contract);

    public override Task<GameResult> ResumeAsync(
        WaxsealConnection connection,
        OpenGame game,
        Strategy strategy,
        IProgress<GameProgress>? progress,
        CancellationToken cancellationToken) =>
        new ChannelClient(connection, game.Contract)
            .PlayToEndAsync(game.Id!.Value, transport: null, strategy, progress, cancellationToken);

    public override Task<GameState> GetAsync(
        WaxsealConnection connection, OpenGame game, CancellationToken cancellationToken) =>
        new ChannelClient(connection, game.Contract).GetAsync(game.Id!.Value, cancellationToken);
}

internal sealed class ChannelDeploymentStep : IDeploymentStep
{
    public IReadOnlyList<string> Contracts => ["MatchChannel"];

    public Task DeployAsync(DeploymentRun run) => run.DeployAsync(new MatchChannelDeployment());
}

internal sealed class ChannelRevertMessages : IRevertMessageProvider
{
    public string? Explain(string errorName, IReadOnlyList<object> arguments) => (errorName, arguments) switch
    {
        ("TermsDiffer", _) => "The channel's terms are no longer those that you saw, so nothing was staked.",
        ("WrongSigners", _) => "That turn is not signed by both players of this channel.",
        ("ImpossibleTurn", _) => "That turn cannot be part of this match: its number or its score is too high.",
        ("StaleTurn", [var turn, var current]) =>
            $"Turn {turn} is not newer than the chain's, which is turn {current}.",
        ("WrongTurn", [var turn, var current]) => $"That move is for turn {turn}, and the match is at turn {current}.",
        ("MatchUndecided", _) => "That turn does not decide the match.",
        _ => null,
    };
}
