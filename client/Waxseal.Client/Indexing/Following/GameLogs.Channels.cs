using System.Numerics;
using Waxseal.Client.Games;
using Waxseal.Client.Wagers;
using Waxseal.Contracts.MatchChannel.ContractDefinition;

namespace Waxseal.Client.Indexing;

// A signed turn brings scores that no event shows, so those are read from the table.
internal sealed partial class GameLogs
{
    private const string ChannelKind = "channel";
    private static readonly TimeSpan ChannelJoinTime = TimeSpan.FromHours(1);

    private static async Task<LogStep> ChangeChannelAsync(
        BigInteger id, LogContext at, Func<IndexedGame, IndexedGame> change)
    {
        var table = (await at.Facts.AskThenAsync<TableOfFunction, TableOfOutputDTO>(at, new() { ChannelId = id })
            .ConfigureAwait(false)).Table;
        return Change(ChannelKind, id, before =>
        {
            // Only the log of its close says that a channel is over.
            var game = change(before);
            if (game.Phase == GamePhase.Decided)
                game = game.AtTurn(game.Turn + 1, GamePhase.Committing, at.Time);
            return table.Turn == game.Turn && (GamePhase)table.Phase < GamePhase.Decided ? Scores(game, table) : game;
        });
    }

    private static IndexedGame Scores(IndexedGame game, TableView table) => game with
    {
        Turn = table.Turn,
        Creator = game.Creator with { Score = table.ScoreA },
        Opponent = game.Opponent is { } opponent ? opponent with { Score = table.ScoreB } : null,
    };

    private void AddChannels()
    {
        const string Name = "MatchChannel";
        On<ChannelOpenedEventDTO>(Name, (e, at) => Create(
            New(ChannelKind, e.ChannelId, e.Player, at) with
            {
                Asset = StakeAsset.Ether,
                Stake = e.Stake,
                Turns = (int)e.TotalTurns,
                Timeout = TimeSpan.FromSeconds((long)e.PhaseSeconds),
                Deadline = at.Time + ChannelJoinTime,
            },
            firstId: 1));
        On<ChannelJoinedEventDTO>(Name, (e, at) =>
            Change(ChannelKind, e.ChannelId, game => game.Join(e.Player, at.Time) with { Deadline = null }));
        On<MoveCommittedEventDTO>(Name, (e, at) =>
            Change(ChannelKind, e.ChannelId, game => game.Require(game.Turn == e.Turn).Commit(e.Player, at.Time)));
        OnAsking<TurnDisputedEventDTO>(Name, (e, at) =>
            ChangeChannelAsync(e.ChannelId, at, game => game.AtTurn((int)e.Turn, GamePhase.Revealing, at.Time)));
        OnAsking<MoveRevealedEventDTO>(Name, (e, at) => ChangeChannelAsync(
            e.ChannelId, at, game => game.Require(game.Turn == e.Turn).Reveal(e.Player, e.Move, at.Time)));
        OnAsking<ChannelClosedEventDTO>(Name, async (e, at) =>
        {
            var table = (await at.Facts
                .AskAsync<TableOfFunction, TableOfOutputDTO>(at, new() { ChannelId = e.ChannelId })
                .ConfigureAwait(false)).Table;
            if ((GamePhase)table.Phase != GamePhase.Finished || table.Outcome != e.Outcome)
                throw new WaxsealException($"The node's state and its logs disagree about channel {e.ChannelId}.");
            return Change(ChannelKind, e.ChannelId, game => Scores(
                game.End((Verdict)e.Outcome) with
                {
                    Creator = game.Creator.Holding(table.HandA),
                    Opponent = game.Opponent?.Holding(table.HandB),
                },
                table));
        });
    }
}
