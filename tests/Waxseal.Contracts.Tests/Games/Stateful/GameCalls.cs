using System.Numerics;
using Nethereum.Contracts;
using Waxseal.Harness;
using Waxseal.Harness.Fuzzing;
using Duel = Waxseal.Contracts.DuelManager.ContractDefinition;
using Match = Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Resolver = Waxseal.Contracts.DuelResolver.ContractDefinition;
using Round = Waxseal.Contracts.Game.ContractDefinition;

namespace Waxseal.Contracts.Tests.Games;

/// <summary>The calls of the three games, as steps of a fuzz run.</summary>
internal sealed class GameCalls(FuzzRun run, GameKind kind, Driver driver)
{
    private string Referee => driver is DuelDriver duel ? duel.Resolver.ContractAddress : driver.Address;

    public FuzzCall Create(Actor creator, Actor opponent, BigInteger stake, int turns) => Pay(creator, stake, Pick(
        new Round.RegisterFunction(),
        new Duel.CreateDuelFunction { Opponent = opponent },
        new Match.CreateGameWithEthFunction { TotalTurns = turns, TimeoutInterval = Driver.PhaseSeconds }));

    public FuzzCall Join(ModelGame game, Actor player) => Pay(player, game.Stake, Pick(
        new Round.RegisterFunction { GameId = game.Id },
        new Duel.AcceptDuelFunction { DuelId = game.Id },
        new Match.JoinGameWithEthFunction { GameId = game.Id }));

    public FuzzCall Commit(ModelGame game, Actor player, Secret secret) => run.Send(player, Referee, Pick(
        new Round.PlayFunction { EncrMove = driver.HashOf(secret) },
        new Resolver.CommitMoveFunction { DuelId = game.Id, Hash = driver.HashOf(secret) },
        new Match.CommitMoveFunction { GameId = game.Id, CommitHash = driver.HashOf(secret) }));

    public FuzzCall Reveal(ModelGame game, Actor player, Secret secret) => run.Send(player, Referee, Pick(
        new Round.RevealFunction { ClearMove = GameDriver.TextOf(secret) },
        new Resolver.RevealMoveFunction { DuelId = game.Id, Move = DuelDriver.WordOf(secret), Salt = secret.SaltText },
        new Match.RevealMoveFunction { GameId = game.Id, Move = (byte)secret.Move, Salt = secret.Salt }));

    public FuzzCall Cancel(ModelGame game, Actor caller) => run.Send(caller, driver.Address, Pick(
        new Round.CancelFunction(),
        new Duel.CancelDuelFunction { DuelId = game.Id },
        new Match.CancelGameFunction { GameId = game.Id }));

    public FuzzCall Claim(ModelGame game, Actor caller) => run.Send(caller, driver.Address, Pick(
        new Round.SettleFunction { GameId = game.Id },
        new Duel.ClaimVictoryIfTimeoutFunction { DuelId = game.Id },
        game.Joined
            ? new Match.TimeoutRevealFunction { GameId = game.Id }
            : new Match.TimeoutJoinFunction { GameId = game.Id }));

    /// <summary>The contract says how the game ended, or that it still runs, as the model does.</summary>
    public void ShouldAgreeWith(ModelGame game)
    {
        var (id, result) = (game.Id, game.Result);
        if (kind == GameKind.Game)
        {
            run.Query<Round.GetGameDetailsOutputDTO>(driver.Address, new Round.GetGameDetailsFunction { GameId = id })
                .Then(details => Compare(!details.IsActive, details.Outcome));
        }
        else if (kind == GameKind.Duel)
        {
            var duel = run.Query<Duel.DuelsOutputDTO>(driver.Address, new Duel.DuelsFunction { DuelId = id });
            run.Query<byte>(driver.Address, new Duel.OutcomeOfFunction { DuelId = id })
                .Then(outcome => Compare(duel.Value.Completed, outcome));
        }
        else
        {
            run.Query<Match.TableOfOutputDTO>(driver.Address, new Match.TableOfFunction { GameId = id })
                .Then(match => Compare(match.Table.Phase == (byte)Phase.Closed, match.Table.Outcome));
        }

        void Compare(bool ended, byte outcome) => (ended ? (Outcome?)outcome : null).ShouldBe(result);
    }

    private FuzzCall Pay(Actor player, BigInteger stake, FunctionMessage message)
    {
        message.AmountToSend = stake;
        return run.Send(player, driver.Address, message);
    }

    private FunctionMessage Pick(FunctionMessage game, FunctionMessage duel, FunctionMessage match) =>
        kind switch { GameKind.Game => game, GameKind.Duel => duel, _ => match };
}
