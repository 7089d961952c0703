using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

public sealed class GameListTests : StakedGameTest
{
    private static readonly BigInteger Unbounded = BigInteger.Pow(2, 256) - 1;

    private GameDriver game = null!;

    protected override async Task SetUpChainAsync() => game = await GameDriver.DeployAsync(Deployer);

    [Test]
    public async Task History_IsInOrderOfFinishing()
    {
        var first = await game.StartAsync(Alice, Bob, Stake);
        var second = await game.StartAsync(Carol, Dave, 2 * Stake);
        (await game.Service.GetGameDetailsQueryAsync(second)).ShouldBeEquivalentTo(new GetGameDetailsOutputDTO
        {
            PlayerAAddr = Carol,
            PlayerBAddr = Dave,
            InitialBet = 2 * Stake,
            IsActive = true,
        });

        await game.PlayAsync(second, Carol, Move.Rock, Dave, Move.Paper);
        await game.PlayAsync(first, Alice, Move.Rock, Bob, Move.Rock);

        (await game.Service.GetPastGamesCountQueryAsync()).ShouldBe(2);
        (await game.Service.GetPastGameQueryAsync(0)).ShouldBeEquivalentTo(new GetPastGameOutputDTO
        {
            PlayerAAddr = Carol,
            PlayerBAddr = Dave,
            InitialBet = 2 * Stake,
            Outcome = (byte)Outcome.PlayerB,
        });
        (await game.Service.GetPastGameQueryAsync(1)).Outcome.ShouldBe((byte)Outcome.Draw);
        (await game.Service.GetPastGameIdsPageQueryAsync(0, 1)).ShouldBe([second]);
        (await game.Service.GetPastGameIdsPageQueryAsync(1, Unbounded)).ShouldBe([first]);
        (await game.Service.GetPastGameIdsPageQueryAsync(Unbounded, 5)).ShouldBeEmpty();
    }

    [Test]
    public async Task WhatDoesNotExist_IsRefusedOrEmpty()
    {
        await game.Service.GetPastGameQueryAsync(0).ShouldRevertWith(new IndexOutOfRangeError { Index = 0, Count = 0 });
        await game.Service.GetGameDetailsQueryAsync(0).ShouldRevertWith<UnknownGameError>();
        await game.Service.TableOfQueryAsync(1).ShouldRevertWith(new UnknownGameError { GameId = 1 });
        (await game.Service.GetActiveGameIdsQueryAsync()).ShouldBeEmpty();
    }

    [Test]
    public async Task ActiveIds_AreAscendingAndPageWithoutGapsPastTheFirst256()
    {
        int[] kept = [1, 3, 255, 257, 260];
        for (var id = 1; id <= 261; id++)
        {
            var creator = kept.Contains(id) ? await Node.CreateAccountAsync($"creator{id}") : Alice;
            await game.OpenAsync(creator, Bob, Stake + id);
            if (creator == Alice) await game.CancelAsync(id, Alice);
        }

        (await game.Service.GameCounterQueryAsync()).ShouldBe(261);
        (await game.Service.GetActiveGameIdsQueryAsync()).ShouldBe(kept.Select(id => (BigInteger)id));
        foreach (var (after, span) in new[] { (0, 0), (0, 2), (0, 3), (1, 254), (3, 251), (255, 2), (256, 9), (260, 9), (300, 1) })
        {
            (await game.Service.GetActiveGameIdsPageQueryAsync(after, span))
                .ShouldBe(kept.Where(id => id > after && id <= after + span).Select(id => (BigInteger)id));
        }

        (await game.Service.GetActiveGameIdsPageQueryAsync(256, Unbounded)).ShouldBe([257, 260]);
    }
}
