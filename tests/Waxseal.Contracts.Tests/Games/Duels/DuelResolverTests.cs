using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.DuelResolver;
using Waxseal.Contracts.DuelResolver.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

/// <summary>The resolver alone, with an ordinary account as its manager.</summary>
public sealed class DuelResolverTests : StakedGameTest
{
    private const int Id = 7;

    private DuelResolverService resolver = null!;

    protected override async Task SetUpChainAsync()
    {
        resolver =
            await DuelResolverService.DeployContractAndGetServiceAsync(Deployer.Web3, new() { Manager = Deployer });
        await resolver.RegisterPlayersRequestAndWaitForReceiptAsync(Id, Alice, Bob);
    }

    [Test]
    public async Task RegisterPlayers_IsForTheManagerOnceForEachId()
    {
        (await resolver.ManagerQueryAsync()).ShouldBe(Deployer.Address);

        await resolver.As(Carol).RegisterPlayersRequestAndWaitForReceiptAsync(8, Carol, Dave)
            .ShouldRevertWith<NotRegisteredPlayerError>();
        await resolver.RegisterPlayersRequestAndWaitForReceiptAsync(Id, Carol, Dave)
            .ShouldRevertWith<AlreadyRegisteredError>();
        await resolver.RegisterPlayersRequestAndWaitForReceiptAsync(8, Carol, Carol)
            .ShouldRevertWith<InvalidPlayerError>();
    }

    [Test]
    public async Task ThePlayers_AreListedInSeatOrder()
    {
        (await resolver.GetPlayersQueryAsync(Id)).ShouldBe([Alice.Address, Bob.Address]);
        (await resolver.DuelPlayersQueryAsync(Id, 0)).ShouldBe(Alice.Address);
        (await resolver.DuelPlayersQueryAsync(Id, 1)).ShouldBe(Bob.Address);
        await resolver.DuelPlayersQueryAsync(Id, 2).ShouldRevertWith<InvalidPlayerError>();
    }

    [Test]
    public async Task TheViews_FollowADuel([Values] Seat first)
    {
        var (early, late) = first == Seat.A ? (Alice, Bob) : (Bob, Alice);
        await CommitAsync(early, "scissorspepper")
            .ShouldEmit(new MoveCommittedEventDTO { DuelId = Id, Player = early });
        await CommitAsync(late, "rocksalt");
        (await resolver.FirstRevealTimestampQueryAsync(Id)).ShouldBe(0);
        (await resolver.HasRevealedQueryAsync(Id, early)).ShouldBeFalse();

        var firstReveal = await RevealAsync(early, "scissors", "pepper")
            .ShouldEmit(new MoveRevealedEventDTO { DuelId = Id, Player = early, Move = (byte)Move.Scissors });
        (await resolver.DuelCommitsQueryAsync(Id, early)).ShouldBeEquivalentTo(
            new DuelCommitsOutputDTO { Hash = Hash("scissorspepper"), Revealed = true, Move = (byte)Move.Scissors });
        (await resolver.DuelCommitsQueryAsync(Id, late))
            .ShouldBeEquivalentTo(new DuelCommitsOutputDTO { Hash = Hash("rocksalt") });
        (await resolver.HasRevealedQueryAsync(Id, Carol)).ShouldBeFalse();
        (await resolver.FirstRevealTimestampQueryAsync(Id)).ShouldBe(await Node.GetTimeAsync(firstReveal));
        await resolver.ResolveDuelQueryAsync(Id).ShouldRevertWith<NotBothRevealedError>();

        await RevealAsync(late, "rock", "salt");
        (await resolver.ResolveDuelQueryAsync(Id)).ShouldBe(late.Address);
        (await resolver.FirstRevealTimestampQueryAsync(Id)).ShouldBe(await Node.GetTimeAsync(firstReveal));
        (await resolver.TableOfQueryAsync(Id)).Table.Phase.ShouldBe((byte)Phase.Decided);
    }

    [Test]
    public async Task ShiftingBytesBetweenMoveAndSalt_OpensNoSecondMove()
    {
        const string Text = "rockpaperscissors";
        await CommitAsync(Alice, Text);
        await CommitAsync(Bob, "Rocksalt");

        foreach (var split in Enumerable.Range(0, Text.Length + 1).Where(split => split != "rock".Length))
        {
            await RevealAsync(Alice, Text[..split], Text[split..]).ShouldRevertWith<InvalidMoveError>();
        }

        await RevealAsync(Bob, "Rock", "salt").ShouldRevertWith<InvalidMoveError>();
        await RevealAsync(Bob, "lizard", "salt").ShouldRevertWith<InvalidCommitError>();
    }

    private static byte[] Hash(string text) => Sha3Keccack.Current.CalculateHashAsBytes(text);

    private Task<TransactionReceipt> CommitAsync(Actor player, string text) =>
        resolver.As(player).CommitMoveRequestAndWaitForReceiptAsync(Id, Hash(text));

    private Task<TransactionReceipt> RevealAsync(Actor player, string move, string salt) =>
        resolver.As(player).RevealMoveRequestAndWaitForReceiptAsync(Id, move, salt);
}
