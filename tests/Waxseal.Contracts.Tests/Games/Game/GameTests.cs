using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.Game;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

public sealed class GameTests : StakedGameTest
{
    private GameDriver game = null!;

    private GameService Contract => game.Service;

    protected override async Task SetUpChainAsync() => game = await GameDriver.DeployAsync(Deployer);

    [Test]
    public async Task Register_PairsEqualStakesAndOpensAGameForAnyOther()
    {
        await RegisterAsync(Alice, Stake)
            .ShouldEmit(new GameCreatedEventDTO { GameId = 1, Creator = Alice, Stake = Stake });
        await RegisterAsync(Bob, Stake + 1).ShouldEmit<GameCreatedEventDTO>(created => created.GameId == 2);
        await RegisterAsync(Carol, Stake).ShouldEmit(new PlayerJoinedEventDTO { GameId = 1, Player = Carol });
        await RegisterAsync(Dave, Stake).ShouldEmit<GameCreatedEventDTO>(created => created.GameId == 3);

        (await Contract.GetContractBalanceQueryAsync()).ShouldBe(4 * Stake + 1);
    }

    [Test]
    public async Task Register_ReturnsTheSeatAndTheGame()
    {
        (await PreviewRegisterAsync(Alice)).ShouldBe((1, 1));
        await RegisterAsync(Alice, Stake);
        (await PreviewRegisterAsync(Bob)).ShouldBe((2, 1));
    }

    [TestCase(600, 1)]
    [TestCase(601, 2)]
    public async Task Register_PassesOverAWaitingGameOnlyOnceItHasExpired(int secondsLater, int expectedGame)
    {
        await NextBlockAtAsync(await RegisterAsync(Alice, Stake), secondsLater);

        await RegisterAsync(Bob, Stake);

        (await Contract.As(Bob).GetMyActiveGameIdQueryAsync()).ShouldBe(expectedGame);
    }

    [Test]
    public async Task Register_BelowTheMinimumOrWhileInAGame_IsRefused()
    {
        (await Contract.BetMinQueryAsync()).ShouldBe(Stake);
        await RegisterAsync(Alice, Stake - 1).ShouldRevertWith<StakeOutOfRangeError>();
        await RegisterAsync(Alice, Stake);
        await RegisterAsync(Alice, 2 * Stake).ShouldRevertWith(new AlreadyInGameError { GameId = 1 });
    }

    [Test]
    public async Task Play_BeforeAnyoneJoins_CountsOnceSomeoneDoes()
    {
        var id = await game.OpenAsync(Alice, Bob, Stake);
        await game.CommitAsync(id, Alice, Paper).ShouldEmit(new MoveCommittedEventDTO { GameId = id, Player = Alice });
        await game.RevealAsync(id, Alice, Paper).ShouldRevertWith(new WrongPhaseError { Phase = (byte)Phase.Open });
        await game.JoinAsync(id, Bob, Stake);
        await game.CommitAsync(id, Bob, Paper).ShouldRevertWith<CopiedCommitmentError>();
        await game.CommitAsync(id, Bob, Rock);

        await game.RevealAsync(id, Alice, Paper)
            .ShouldEmit(new MoveRevealedEventDTO { GameId = id, Player = Alice, Move = (byte)Move.Paper });
    }

    [Test]
    public async Task ACommitmentFromTheLastGame_DoesNotCountInTheNext()
    {
        await game.PlayAsync(await game.StartAsync(Alice, Bob, Stake), Alice, Move.Paper, Bob, Move.Rock);
        var id = await game.StartAsync(Bob, Alice, Stake);
        await game.CommitAsync(id, Bob, Secret.Of(Move.Rock, 3));

        await game.RevealAsync(id, Alice, Paper).ShouldRevertWith<WrongPhaseError>();

        var table = (await Contract.TableOfQueryAsync(id)).Table;
        table.CommitA.ShouldBe(game.HashOf(Secret.Of(Move.Rock, 3)));
        table.CommitB.ShouldBe(new byte[32]);
        (await Contract.TableOfQueryAsync(1)).Table.CommitB.ShouldBe(new byte[32]);
    }

    [TestCase("3", Move.Scissors)]
    [TestCase("12-pässword", Move.Rock)]
    [TestCase("", Move.None)]
    [TestCase("-1", Move.None)]
    [TestCase("rock", Move.None)]
    public async Task Reveal_TakesTheMoveFromTheFirstCharacterAlone(string text, Move move)
    {
        var id = await game.StartAsync(Alice, Bob, Stake);
        await game.CommitHashAsync(id, Alice, SHA256.HashData(Encoding.UTF8.GetBytes(text)));
        await game.CommitAsync(id, Bob, Rock);

        var returned = Contract.As(Alice).ContractHandler.QueryAsync<RevealFunction, byte>(new() { ClearMove = text });

        if (move == Move.None) await returned.ShouldRevertWith<InvalidMoveError>();
        else (await returned).ShouldBe((byte)move);
    }

    [Test]
    public async Task TheCallersViews_FollowTheirGame()
    {
        (await ViewsOfAsync(Alice)).ShouldBe((0, 0, false, false, false, false));
        var id = await game.StartAsync(Alice, Bob, Stake);
        await game.CommitAsync(id, Alice, Paper);
        (await ViewsOfAsync(Alice)).ShouldBe((1, 1, false, false, false, false));
        await game.CommitAsync(id, Bob, Rock);
        (await ViewsOfAsync(Bob)).ShouldBe((2, 1, true, false, false, false));
        await game.RevealAsync(id, Bob, Rock);
        (await ViewsOfAsync(Alice)).ShouldBe((1, 1, true, false, true, false));
        await game.RevealAsync(id, Alice, Paper);
        (await ViewsOfAsync(Alice)).ShouldBe((1, 1, true, true, true, true));
        (await ViewsOfAsync(Carol)).ShouldBe((0, 0, false, false, false, false));
        (await Contract.As(Bob).ContractHandler.QueryAsync<GetOutcomeFunction, byte>()).ShouldBe((byte)Outcome.PlayerA);

        await game.ClaimAsync(id, Carol)
            .ShouldEmit(new GameEndedEventDTO { GameId = id, Outcome = (byte)Outcome.PlayerA });

        foreach (var player in new[] { Alice, Bob })
        {
            (await ViewsOfAsync(player)).ShouldBe((0, 0, false, false, false, false));
            (await Contract.As(player).GetLastWinnerQueryAsync()).ShouldBe((byte)Outcome.PlayerA);
        }

        (await Contract.As(Carol).GetLastWinnerQueryAsync()).ShouldBe((byte)Outcome.None);
    }

    [Test]
    public async Task RevealTimeLeft_IsFullUntilBothCommitAndNegativeWhenOverdue()
    {
        var id = await game.StartAsync(Alice, Bob, Stake);
        await game.CommitAsync(id, Alice, Paper);
        await Node.AdvanceTimeAsync(TimeSpan.FromSeconds(100));
        (await Contract.As(Alice).RevealTimeLeftQueryAsync()).ShouldBe(await Contract.RevealTimeoutQueryAsync());

        await Node.AdvanceTimeToAsync(await Node.GetTimeAsync(await game.CommitAsync(id, Bob, Rock)) + 100);
        (await Contract.As(Alice).RevealTimeLeftQueryAsync()).ShouldBe(500);

        await Node.AdvanceTimeToAsync(await Node.GetTimeAsync(await game.RevealAsync(id, Bob, Rock)) + 607);
        (await Contract.As(Alice).RevealTimeLeftQueryAsync()).ShouldBe(-7);
    }

    private Task<TransactionReceipt> RegisterAsync(Actor player, BigInteger stake) => game.JoinAsync(0, player, stake);

    private async Task<(int Seat, int Game)> PreviewRegisterAsync(Actor player)
    {
        var result = await Contract.As(player).ContractHandler
            .QueryDeserializingToObjectAsync<RegisterFunction, RegisterOutputDTO>(new() { AmountToSend = Stake });
        return ((int)result.PlayerId, (int)result.ReturnGameId);
    }

    private async Task<(int Seat, int Game, bool Played, bool RevealedA, bool RevealedB, bool Revealed)> ViewsOfAsync(
        Actor player)
    {
        var views = Contract.As(player);
        return ((int)await views.WhoAmIQueryAsync(), (int)await views.GetMyActiveGameIdQueryAsync(),
            await views.BothPlayedQueryAsync(), await views.PlayerARevealedQueryAsync(),
            await views.PlayerBRevealedQueryAsync(), await views.BothRevealedQueryAsync());
    }
}
