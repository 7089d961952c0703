using System.Numerics;
using Nethereum.ABI;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.Hex.HexTypes;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.Arcade;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Contracts.ArcadePrize;
using Waxseal.Contracts.GamePiece;
using Waxseal.Contracts.Mocks.UnrulyCollection;
using Waxseal.Contracts.PieceArt;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Contracts.TicketToken;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Arcade;

/// <summary>As in the <c>UnrulyCollection</c> mock.</summary>
public enum Mischief : byte
{
    None, Revert, BurnGas, RevertWithHugeData, DoNothing, Reenter, SpendMuchGas, ClaimCallerOwns,
}

/// <summary>A token, and the player who brings it.</summary>
public sealed record Entrant(Actor Player, string Collection, BigInteger TokenId);

/// <summary>The whole arcade, Alice's monster 1, Bob's monster 2, and Carol's token 1 of another collection.</summary>
public abstract class ArcadeTest : ChainTest
{
    protected const string Nobody = "0x0000000000000000000000000000000000000000";

    protected static readonly TimeSpan PastDeadline = TimeSpan.FromSeconds(601);

    protected ArcadeService Hall { get; private set; } = null!;

    protected TicketTokenService Tickets { get; private set; } = null!;

    protected PieceArtService Art { get; private set; } = null!;

    protected GamePieceService Monsters { get; private set; } = null!;

    protected ArcadePrizeService Prizes { get; private set; } = null!;

    protected UnrulyCollectionService Unruly { get; private set; } = null!;

    protected Entrant Alices { get; private set; } = null!;

    protected Entrant Bobs { get; private set; } = null!;

    protected Entrant Carols { get; private set; } = null!;

    protected override async Task SetUpChainAsync()
    {
        var web3 = Deployer.Web3;
        Hall = await ArcadeService.DeployContractAndGetServiceAsync(web3, new());
        Tickets = new TicketTokenService(web3, await Hall.TicketsQueryAsync());
        Art = await PieceArtService.DeployContractAndGetServiceAsync(web3, new());
        Monsters = await GamePieceService.DeployContractAndGetServiceAsync(
            web3, new() { ArcadeAddress = Hall.ContractAddress, ArtAddress = Art.ContractAddress });
        Prizes = await ArcadePrizeService.DeployContractAndGetServiceAsync(
            web3, new() { TicketToken = Tickets.ContractAddress, Administrator = Deployer });
        Unruly = await UnrulyCollectionService.DeployContractAndGetServiceAsync(web3, new());
        (Alices, Bobs, Carols) = (await MintAsync(Alice), await MintAsync(Bob), await MintUnrulyAsync(Carol, 1));
    }

    protected static byte[] SaltFor(Move move) => Secret.Of(move, (int)move).Salt;

    protected async Task<Entrant> MintAsync(Actor owner)
    {
        await Monsters.MintRequestAndWaitForReceiptAsync(owner, 1, 2, 3, 4);
        return new Entrant(owner, Monsters.ContractAddress, await Monsters.TotalSupplyQueryAsync());
    }

    protected async Task<Entrant> MintUnrulyAsync(Actor owner, BigInteger tokenId)
    {
        await Unruly.MintRequestAndWaitForReceiptAsync(owner, tokenId);
        await Unruly.As(owner).SetApprovalForAllRequestAndWaitForReceiptAsync(Hall.ContractAddress, true);
        return new Entrant(owner, Unruly.ContractAddress, tokenId);
    }

    protected Task MisbehaveAsync(Mischief mischief) => Unruly.MisbehaveRequestAndWaitForReceiptAsync((byte)mischief);

    protected Task<TransactionReceipt> ChallengeAsync(Entrant entrant, string invited = Nobody) =>
        Hall.As(entrant.Player).ChallengeRequestAndWaitForReceiptAsync(entrant.Collection, entrant.TokenId, invited);

    protected async Task<BigInteger> OpenAsync(Entrant entrant, string invited = Nobody) =>
        (await ChallengeAsync(entrant, invited)).Event<MatchOpenedEventDTO>().MatchId;

    protected Task<TransactionReceipt> JoinAsync(BigInteger id, Entrant entrant) =>
        Hall.As(entrant.Player).JoinRequestAndWaitForReceiptAsync(id, entrant.Collection, entrant.TokenId);

    protected async Task<BigInteger> SeatAsync(Entrant first, Entrant second)
    {
        var id = await OpenAsync(first);
        await JoinAsync(id, second);
        return id;
    }

    protected byte[] Commitment(
        BigInteger id, Actor player, Move move, BigInteger? chainId = null, string? arcade = null) =>
        new ABIEncode().GetSha3ABIEncoded(
            new ABIValue("uint256", chainId ?? Node.ChainId),
            new ABIValue("address", arcade ?? Hall.ContractAddress),
            new ABIValue("uint256", id),
            new ABIValue("address", player.Address),
            new ABIValue("uint8", (byte)move),
            new ABIValue("bytes32", SaltFor(move)));

    protected Task<TransactionReceipt> CommitAsync(BigInteger id, Actor player, Move move) =>
        Hall.As(player).CommitRequestAndWaitForReceiptAsync(id, Commitment(id, player, move));

    protected Task<TransactionReceipt> RevealAsync(BigInteger id, Actor player, Move move) =>
        Hall.As(player).RevealRequestAndWaitForReceiptAsync(id, (byte)move, SaltFor(move));

    protected async Task<BigInteger> SealAsync(Entrant first, Move firstMove, Entrant second, Move secondMove)
    {
        var id = await SeatAsync(first, second);
        await CommitAsync(id, first.Player, firstMove);
        await CommitAsync(id, second.Player, secondMove);
        return id;
    }

    /// <summary>Plays a match up to its settlement.</summary>
    protected async Task<BigInteger> DecideAsync(Entrant first, Move firstMove, Entrant second, Move secondMove)
    {
        var id = await SealAsync(first, firstMove, second, secondMove);
        await RevealAsync(id, first.Player, firstMove);
        await RevealAsync(id, second.Player, secondMove);
        return id;
    }

    protected async Task<TransactionReceipt> BeatAsync(Entrant winner, Entrant loser) =>
        await SettleAsync(await DecideAsync(winner, Move.Paper, loser, Move.Rock));

    /// <summary>Settles as an outsider.</summary>
    protected Task<TransactionReceipt> SettleAsync(BigInteger id, long? gas = null) =>
        Hall.As(Dave).SettleRequestAndWaitForReceiptAsync(new SettleFunction { MatchId = id, Gas = gas });

    protected Task<TransactionReceipt> AbandonAsync(BigInteger id, Actor player) =>
        Hall.As(player).AbandonRequestAndWaitForReceiptAsync(id);

    protected Task<TransactionReceipt> RetrieveAsync(Entrant entrant, string to) =>
        Hall.As(entrant.Player).RetrieveRequestAndWaitForReceiptAsync(entrant.Collection, entrant.TokenId, to);

    protected Task<TransactionReceipt> ResetAsync(Entrant entrant) =>
        Hall.As(entrant.Player).ResetRecordRequestAndWaitForReceiptAsync(entrant.Collection, entrant.TokenId);

    protected Task<TransactionReceipt> PlayHouseAsync(Entrant entrant, Move move) =>
        Hall.As(entrant.Player).PlayHouseRequestAndWaitForReceiptAsync(entrant.Collection, entrant.TokenId, (byte)move);

    /// <summary>The documented draw, worked out from the block's hash as the node reports it.</summary>
    protected async Task<Move> HouseMoveAsync(HouseChallengedEventDTO match)
    {
        var block = await Deployer.Web3.Eth.Blocks.GetBlockWithTransactionsHashesByNumber
            .SendRequestAsync(new HexBigInteger(match.HouseBlock));
        var draw = new ABIEncode().GetSha3ABIEncoded(
            new ABIValue("bytes32", block.BlockHash.HexToByteArray()),
            new ABIValue("address", Hall.ContractAddress),
            new ABIValue("uint256", match.MatchId));
        return (Move)(byte)((new BigInteger(draw, isUnsigned: true, isBigEndian: true) % 3) + 1);
    }

    protected static Outcome Judge(Move a, Move b) => (a, b) switch
    {
        _ when a == b => Outcome.Draw,
        (Move.Rock, Move.Scissors) or (Move.Paper, Move.Rock) or (Move.Scissors, Move.Paper) => Outcome.PlayerA,
        _ => Outcome.PlayerB,
    };

    protected async Task<(int Wins, int Losses, int Ties)> RecordAsync(Entrant entrant)
    {
        var record = await Hall.RecordOfQueryAsync(entrant.Collection, entrant.TokenId);
        return ((int)record.Wins, (int)record.Losses, (int)record.Ties);
    }

    protected async Task ShouldBeWithAsync(Entrant entrant, string owner) =>
        (await new GamePieceService(Deployer.Web3, entrant.Collection).OwnerOfQueryAsync(entrant.TokenId))
            .ShouldBe(owner, StringCompareShould.IgnoreCase);

    protected async Task ShouldBeHomeAsync(params Entrant[] entrants)
    {
        foreach (var entrant in entrants)
        {
            await ShouldBeWithAsync(entrant, entrant.Player);
            (await Hall.CustodyOfQueryAsync(entrant.Collection, entrant.TokenId)).Depositor.ShouldBe(Nobody);
        }
    }

    protected async Task<int> TicketsOfAsync(string holder) => (int)await Tickets.BalanceOfQueryAsync(holder);
}
