using Waxseal.Client.Games;
using Waxseal.Client.Wagers;
using Waxseal.Primitives;
using Duel = Waxseal.Contracts.DuelManager.ContractDefinition;
using Game = Waxseal.Contracts.Game.ContractDefinition;
using Match = Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Resolver = Waxseal.Contracts.DuelResolver.ContractDefinition;

namespace Waxseal.Client.Indexing;

// Games, duels and matches.
internal sealed partial class GameLogs
{
    private void AddGames()
    {
        const string Name = "Game", Kind = "game";
        On<Game.GameCreatedEventDTO>(Name, (e, at) =>
            Create(New(Kind, e.GameId, e.Creator, at) with { Asset = StakeAsset.Ether, Stake = e.Stake }, firstId: 1));
        On<Game.PlayerJoinedEventDTO>(Name, (e, at) => Change(Kind, e.GameId, game => game.Join(e.Player, at.Time)));
        On<Game.MoveCommittedEventDTO>(Name, (e, at) => Change(Kind, e.GameId, game => game.Commit(e.Player, at.Time)));
        On<Game.MoveRevealedEventDTO>(Name, (e, at) =>
            Change(Kind, e.GameId, game => game.RevealOnly(e.Player, e.Move, at.Time)));
        On<Game.GameEndedEventDTO>(Name, (e, _) => Change(Kind, e.GameId, game => game.End((Verdict)e.Outcome)));
    }

    private void AddDuels()
    {
        const string Name = "DuelManager", Moves = "DuelResolver", Kind = "duel";
        On<Duel.DuelCreatedEventDTO>(Name, (e, at) => Create(
            New(Kind, e.DuelId, e.Player1, at) with
            {
                Asset = StakeAsset.Ether,
                Stake = e.BetAmount,
                Invited = Address.Parse(e.Player2),
            },
            firstId: 0));
        On<Duel.DuelAcceptedEventDTO>(Name, (e, at) => Change(Kind, e.DuelId, game => game.Join(e.Player2, at.Time)));
        On<Resolver.MoveCommittedEventDTO>(Moves, (e, at) =>
            Change(Kind, e.DuelId, game => game.Commit(e.Player, at.Time)));
        On<Resolver.MoveRevealedEventDTO>(Moves, (e, at) =>
            Change(Kind, e.DuelId, game => game.RevealOnly(e.Player, e.Move, at.Time)));
        On<Duel.DuelResolvedEventDTO>(Name, (e, _) => Change(Kind, e.DuelId, game => game.EndFor(e.Winner)));
        On<Duel.DuelCancelledEventDTO>(Name, (e, _) => Change(Kind, e.DuelId, game => game.End(Verdict.Refunded)));
    }

    private void AddMatches()
    {
        const string Name = "RockPaperScissors", Kind = "match";
        OnAsking<Match.GameCreatedEventDTO>(Name, async (e, at) =>
        {
            var terms = (await at.Facts
                .AskAsync<Match.GamesFunction, Match.GamesOutputDTO>(at, new() { GameId = e.GameId })
                .ConfigureAwait(false)).Game;
            if (Address.Parse(terms.PlayerA) != e.Creator || TimeOf(terms.CreationTime) != at.Time)
                throw new WaxsealException($"The node's state and its logs disagree about match {e.GameId}.");

            // A match without a stake in ETH is played for one of the contract's own tokens.
            var token = e.Bet.IsZero
                ? Address.Parse(await at.Facts.AskAsync<Match.WinningTokenFunction, string>(at, new())
                    .ConfigureAwait(false))
                : Address.Zero;
            var match = New(Kind, e.GameId, e.Creator, at) with
            {
                Asset = await at.Facts.AssetAsync(token).ConfigureAwait(false),
                Stake = e.Bet.IsZero ? 1 : e.Bet,
                Turns = (int)e.TotalTurns,
                Timeout = TimeSpan.FromSeconds((long)terms.TimeoutInterval),
                Deadline = TimeOf(terms.JoinDeadline),
            };
            return Create(match, firstId: 0);
        });
        On<Match.PlayerJoinedEventDTO>(Name, (e, at) => Change(Kind, e.GameId, game => game.Join(e.Player, at.Time)));
        On<Match.MoveCommittedEventDTO>(Name, (e, at) =>
            Change(Kind, e.GameId, game => game.Require(game.Turn == e.CurrentTurn).Commit(e.Player, at.Time)));
        On<Match.MoveRevealedEventDTO>(Name, (e, at) =>
            Change(Kind, e.GameId, game => game.Require(game.Turn == e.CurrentTurn).Reveal(e.Player, e.Move, at.Time)));
        On<Match.FeeCollectedEventDTO>(Name, (e, _) => Change(Kind, e.GameId, game => game with { Fee = e.FeeAmount }));
        On<Match.GameFinishedEventDTO>(Name, (e, _) => Change(Kind, e.GameId, game => game.EndFor(e.Winner)));
        On<Match.GameCancelledEventDTO>(Name, (e, _) => Change(Kind, e.GameId, game => game.End(Verdict.Refunded)));
    }
}
