using System.Numerics;
using Waxseal.Client.Chain;
using Waxseal.Contracts.ArcadePrize.ContractDefinition;
using Waxseal.Primitives;
using Erc20 = Waxseal.Contracts.TicketToken.ContractDefinition;
using Hall = Waxseal.Contracts.Arcade.ContractDefinition;

namespace Waxseal.Client.Arcade;

// Tickets, and what they buy.
public sealed partial class ArcadeClient
{
    // A page reads one storage slot for each id, and so stays well within any provider's gas limit for a call.
    private const int IdsPerPage = 2_000;

    /// <summary>An address's tickets, monsters and ducks.</summary>
    public async Task<ArcadeHoldings> GetHoldingsAsync(Address holder, CancellationToken cancellationToken = default)
    {
        var monsters = await MonstersAsync(cancellationToken).ConfigureAwait(false);
        var prizes = await PrizesAsync(cancellationToken).ConfigureAwait(false);
        var inHand = await ListTokensAsync(monsters, holder, cancellationToken).ConfigureAwait(false);
        var inPlay = (await GetOpenMatchesAsync(holder, cancellationToken).ConfigureAwait(false))
            .Select(match => PieceOf(match, holder)!)
            .Where(piece => piece.Collection == monsters)
            .Select(piece => (long)piece.TokenId);
        return new ArcadeHoldings(
            await GetTicketsAsync(holder, cancellationToken).ConfigureAwait(false),
            [.. inHand.Union(inPlay).Order()],
            await ListTokensAsync(prizes, holder, cancellationToken).ConfigureAwait(false));
    }

    /// <summary>An address's tickets.</summary>
    public async Task<BigInteger> GetTicketsAsync(Address holder, CancellationToken cancellationToken = default)
    {
        var tickets = await TicketTokenAsync(cancellationToken).ConfigureAwait(false);
        return await Connection
            .QueryAsync<Erc20.BalanceOfFunction, BigInteger>(tickets, new() { Account = holder }, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>What a duck costs now, in tickets.</summary>
    public async Task<BigInteger> GetPriceAsync(CancellationToken cancellationToken = default)
    {
        var prizes = await PrizesAsync(cancellationToken).ConfigureAwait(false);
        return await Connection.QueryAsync<PriceFunction, BigInteger>(prizes, new(), cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>Changes the duck's price. Only the prize's administrator, at first its deployer, may.</summary>
    public async Task SetPriceAsync(BigInteger tickets, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(tickets);
        var prizes = await PrizesAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            await SendAsync(prizes, new SetPriceFunction { NewPrice = tickets }, cancellationToken)
                .ConfigureAwait(false);
        }
        catch (ContractRefusedException revert) when (revert.As<OwnableUnauthorizedAccountError>() is not null)
        {
            throw new WaxsealException("Only the prize's administrator can change its price.");
        }
    }

    /// <summary>Buys a duck with the player's tickets, approving no more of them than its price.</summary>
    /// <param name="maxPrice">The most tickets to pay.</param>
    /// <param name="to">Who gets the duck; by default, the player.</param>
    /// <param name="cancellationToken">Stops waiting.</param>
    /// <returns>The duck's id.</returns>
    public async Task<long> RedeemAsync(
        BigInteger maxPrice, Address? to = null, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxPrice);
        var prizes = await PrizesAsync(cancellationToken).ConfigureAwait(false);
        var buyer = Connection.Player;

        // Before the tickets are counted, as an interrupted purchase may have spent them.
        var intent = $"arcade/redeem/{prizes}/{buyer}/{to ?? buyer}";
        var receipt = await Connection.Sender.FinishAbandonedAsync(intent, cancellationToken)
            .ConfigureAwait(false);
        if (receipt is null)
        {
            var price = await GetPriceAsync(cancellationToken).ConfigureAwait(false);
            // A price over the limit is left for the contract to refuse.
            if (price <= maxPrice)
                await AllowSpendingAsync(prizes, price, cancellationToken).ConfigureAwait(false);

            var redeem = new RedeemFunction { To = to ?? buyer, MaxPrice = BigInteger.Min(price, maxPrice) };
            var call = TransactionRequest.Of(prizes, redeem) with { Intent = intent };
            receipt = await Connection.SendAsync(call, cancellationToken).ConfigureAwait(false);
        }

        return (long)receipt.EventsOf<PrizeRedeemedEventDTO>(prizes).First(each => buyer == each.Buyer).TokenId;
    }

    /// <summary>Names a duck by its id, for its picture.</summary>
    public async Task<Piece> GetPrizeAsync(BigInteger tokenId, CancellationToken cancellationToken = default) =>
        new(await PrizesAsync(cancellationToken).ConfigureAwait(false), tokenId);

    private async Task AllowSpendingAsync(Address prizes, BigInteger price, CancellationToken cancellationToken)
    {
        var held = await GetTicketsAsync(Connection.Player, cancellationToken).ConfigureAwait(false);
        if (held < price)
            throw new WaxsealException($"The duck costs {price} tickets, and you have {held}. Each win pays 10.");

        var tickets = await TicketTokenAsync(cancellationToken).ConfigureAwait(false);
        var allowed = await Connection
            .QueryAsync<Erc20.AllowanceFunction, BigInteger>(
                tickets, new() { Owner = Connection.Player, Spender = prizes }, cancellationToken)
            .ConfigureAwait(false);
        if (allowed < price)
        {
            var approve = new Erc20.ApproveFunction { Spender = prizes, Value = price };
            await SendAsync(tickets, approve, cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>Monsters and ducks are listed by the same calls.</summary>
    private async Task<List<long>> ListTokensAsync(
        Address collection, Address holder, CancellationToken cancellationToken)
    {
        var minted = await Connection.QueryAsync<TotalSupplyFunction, BigInteger>(collection, new(), cancellationToken)
            .ConfigureAwait(false);
        var held = await Connection
            .QueryAsync<BalanceOfFunction, BigInteger>(collection, new() { Owner = holder }, cancellationToken)
            .ConfigureAwait(false);
        var ids = new List<long>();
        for (var after = 0L; after < minted && ids.Count < held; after += IdsPerPage)
        {
            var page = new TokensOfFunction { Holder = holder, AfterId = after, Span = IdsPerPage };
            var found = await Connection
                .QueryAsync<TokensOfFunction, TokensOfOutputDTO>(collection, page, cancellationToken)
                .ConfigureAwait(false);
            ids.AddRange(found.TokenIds.Select(id => (long)id));
        }

        return ids;
    }

    private async Task<Address> TicketTokenAsync(CancellationToken cancellationToken) =>
        Address.Parse(await AskAsync<Hall.TicketsFunction, string>(new(), cancellationToken).ConfigureAwait(false));

    private async Task<Address> PrizesAsync(CancellationToken cancellationToken) =>
        await CompanionAsync<TicketsFunction>(
            "ArcadePrize", await TicketTokenAsync(cancellationToken).ConfigureAwait(false), cancellationToken)
            .ConfigureAwait(false);
}
