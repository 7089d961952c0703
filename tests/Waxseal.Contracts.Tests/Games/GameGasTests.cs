using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

/// <summary>Whole games, as the peers were measured: the same players' second game, at a fee of 10%.</summary>
[Category("Gas")]
public sealed class GameGasTests : StakedGameTest
{
    private static readonly GasSnapshot Gas = new("games.gas.json");

    [TestCase(GameKind.Game, 1, "Game", 400_000)]
    [TestCase(GameKind.Duel, 1, "duel", 390_000)]
    [TestCase(GameKind.Match, 1, "match of 1 turn", 360_000)]
    [TestCase(GameKind.Match, 9, "match of 9 turns", 950_000)]
    public async Task AWholeGame_StaysUnderItsCeiling(GameKind kind, int turns, string scenario, int ceiling)
    {
        var game = await Driver.DeployAsync(kind, Deployer, feePercent: 10);
        await PlayAsync(game, turns: 1, firstSalt: 100);

        var gas = await PlayAsync(game, turns, firstSalt: 200);

        gas.ShouldBeLessThanOrEqualTo(ceiling);
        Gas.ShouldMatch(scenario, gas);
    }

    [Test]
    public async Task AWholeGame_CostsTheSameAmong200Others([Values] GameKind kind)
    {
        var game = await Driver.DeployAsync(kind, Deployer, feePercent: 10);
        await PlayAsync(game, turns: 1, firstSalt: 100);
        var alone = await PlayAsync(game, turns: 1, firstSalt: 200);
        for (var other = 0; other < 200; other++)
        {
            (Actor a, Actor b) = kind == GameKind.Game
                ? (await Node.CreateAccountAsync($"a{other}"), await Node.CreateAccountAsync($"b{other}"))
                : (Carol, Dave);
            await game.StartAsync(a, b, Stake);
        }

        var inCrowd = await PlayAsync(game, turns: 1, firstSalt: 300);

        // Only the zero bytes in the salts differ, at 12 gas each.
        Math.Abs(inCrowd - alone).ShouldBeLessThan(200);
        if (kind == GameKind.Game) Gas.ShouldMatch("Game among 200 active games", inCrowd);
    }

    [Test]
    public async Task TheBytecode_KeepsItsSize()
    {
        var duel = await DuelDriver.DeployAsync(Deployer);
        var match = await MatchDriver.DeployAsync(Deployer, 0);

        await Gas.ShouldMatchCodeSize((await GameDriver.DeployAsync(Deployer)).Service);
        await Gas.ShouldMatchCodeSize(duel.Manager);
        await Gas.ShouldMatchCodeSize(duel.Resolver);
        await Gas.ShouldMatchCodeSize(match.Service);
        await Gas.ShouldMatchCodeSize(match.Token);
    }

    /// <summary>Alice wins every turn. In <c>Game</c> both players are matched by stake, not by id.</summary>
    private async Task<long> PlayAsync(Driver game, int turns, int firstSalt)
    {
        List<TransactionReceipt> receipts = [await game.CreateAsync(Alice, Bob, Stake, turns)];
        var id = game.IdIn(receipts[0]);
        receipts.Add(await game.JoinAsync(game is GameDriver ? BigInteger.Zero : id, Bob, Stake));
        for (var turn = 0; turn <= turns / 2; turn++)
        {
            var (paper, rock) =
                (Secret.Of(Move.Paper, firstSalt + 2 * turn), Secret.Of(Move.Rock, firstSalt + 2 * turn + 1));
            receipts.Add(await game.CommitAsync(id, Alice, paper));
            receipts.Add(await game.CommitAsync(id, Bob, rock));
            receipts.Add(await game.RevealAsync(id, Alice, paper));
            receipts.Add(await game.RevealAsync(id, Bob, rock));
        }

        if (game is GameDriver simple)
            receipts.Add(await simple.Service.As(Alice).GetOutcomeRequestAndWaitForReceiptAsync());
        else if (game is DuelDriver duel)
            receipts.Add(await duel.Manager.DeclareWinnerRequestAndWaitForReceiptAsync(id));

        (await game.ResultAsync(id)).ShouldBe(Outcome.PlayerA);
        return receipts.Sum(receipt => (long)receipt.GasUsed.Value);
    }
}
