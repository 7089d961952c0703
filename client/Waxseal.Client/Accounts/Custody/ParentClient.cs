using System.Numerics;
using System.Text.Json.Serialization;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Arcade;
using Waxseal.Client.Chain;
using Waxseal.Primitives;
using Abi = Waxseal.Contracts.AccountLinks.ContractDefinition;
using Prizes = Waxseal.Contracts.ArcadePrize.ContractDefinition;
using Tickets = Waxseal.Contracts.TicketToken.ContractDefinition;

namespace Waxseal.Client.Accounts;

/// <summary>A linked account, and what it holds.</summary>
/// <param name="Link">The link.</param>
/// <param name="Balance">In wei.</param>
/// <param name="Holdings">Its tickets, pieces and prizes; null if the deployment has no arcade.</param>
public sealed record ChildAccount(
    ParentLink Link,
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Balance,
    ArcadeHoldings? Holdings);

/// <summary>
/// A wallet's side of hybrid custody: it reaches into its linked accounts on its own signature alone.
/// </summary>
/// <param name="connection">Its player is the wallet, which may be a key or an account.</param>
public sealed class ParentClient(WaxsealConnection connection)
{
    private const int PageSize = 50;

    /// <summary>Accepts an account's offer.</summary>
    public Task<TransactionReceipt> ClaimAsync(Address child, CancellationToken cancellationToken = default) =>
        SendAsync(child, new Abi.ClaimFunction { Child = child }, cancellationToken);

    /// <summary>
    /// Ends a link or refuses an offer, and voids any consent that this wallet has signed for the account.
    /// </summary>
    public Task<TransactionReceipt> UnlinkAsync(Address child, CancellationToken cancellationToken = default) =>
        SendAsync(child, new Abi.UnlinkFunction { Child = child, Parent = connection.Player }, cancellationToken);

    /// <summary>
    /// Agrees, for a day, to become the parent of an account, which need not exist yet. Nothing is sent.
    /// </summary>
    public async Task<Consent> ConsentAsync(Address child, CancellationToken cancellationToken = default)
    {
        var (links, parent) = (await LinksOfAsync(child, cancellationToken).ConfigureAwait(false), connection.Player);
        var link = await ParentLink
            .QueryAsync(connection, links, child, parent, cancellationToken)
            .ConfigureAwait(false);
        var expiry = await connection.GetTimeAsync(cancellationToken).ConfigureAwait(false) + Consent.DefaultLifetime;
        var consent = new Consent(
            ConsentKind.Link, connection.Network.ChainId, links, child, parent, (long)link.Round, expiry);
        return consent.With(
            await Endorsement.OfPlayerAsync(connection, consent.ComputeDigest(), cancellationToken)
                .ConfigureAwait(false));
    }

    /// <summary>The linked accounts, with what each holds.</summary>
    public async Task<IReadOnlyList<ChildAccount>> ListChildrenAsync(CancellationToken cancellationToken = default)
    {
        List<ChildAccount> children = [];
        var all = await AccountCode.LocateAllAsync(connection, AccountsStep.Links, cancellationToken)
            .ConfigureAwait(false);
        foreach (var links in all)
            children.AddRange(await ListChildrenInAsync(links.Address, cancellationToken).ConfigureAwait(false));
        return children;
    }

    /// <summary>Has a child make calls within this parent's reach, all or none. No approval may outlast them.</summary>
    public Task<TransactionReceipt> ActAsync(
        Address child, IReadOnlyList<AccountCall> calls, CancellationToken cancellationToken = default)
    {
        AccountCall.Check(calls);
        var encoded = calls.Select(call => new Abi.AccountCall { To = call.To, Value = call.Value, Data = call.Data });
        return SendAsync(child, new Abi.ActFunction { Child = child, Calls = [.. encoded] }, cancellationToken);
    }

    /// <summary>Moves a child's belongings to this wallet, all or none.</summary>
    /// <param name="child">The account.</param>
    /// <param name="tickets">How many tickets.</param>
    /// <param name="pieces">The ids of game pieces.</param>
    /// <param name="wei">How much ETH.</param>
    /// <param name="cancellationToken">Stops the wait.</param>
    public async Task<TransactionReceipt> TakeAsync(
        Address child,
        BigInteger tickets = default,
        IReadOnlyList<BigInteger>? pieces = null,
        BigInteger wei = default,
        CancellationToken cancellationToken = default)
    {
        if (tickets < 0 || wei < 0 || (tickets.IsZero && wei.IsZero && pieces is not [_, ..]))
            throw new ArgumentException("Name some tickets, pieces or ETH to take.");

        List<TokenHolding> tokens = [];
        if (!tickets.IsZero)
            tokens.Add(new(await AddressOfAsync("TicketToken", cancellationToken).ConfigureAwait(false), tickets));
        if (pieces is [_, ..])
        {
            var collection = await AddressOfAsync("GamePiece", cancellationToken).ConfigureAwait(false);
            tokens.Add(TokenHolding.OfPieces(collection, pieces));
        }

        return await TakeTokensAsync(child, tokens, wei, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Moves a child's ERC-20 and ERC-721 tokens, and its ETH, to this wallet at once.</summary>
    /// <param name="child">The account.</param>
    /// <param name="tokens">What to take. <see cref="TokenHolding.ReadAsync"/> gives all of a token.</param>
    /// <param name="wei">How much ETH.</param>
    /// <param name="cancellationToken">Stops the wait.</param>
    /// <exception cref="WaxsealException">A token accepted the call and moved nothing. The rest has moved.</exception>
    public async Task<TransactionReceipt> TakeTokensAsync(
        Address child,
        IReadOnlyList<TokenHolding> tokens,
        BigInteger wei = default,
        CancellationToken cancellationToken = default)
    {
        List<AccountCall> calls = wei.IsZero ? [] : [AccountCall.Transfer(connection.Player, wei)];
        foreach (var token in tokens)
        {
            calls.AddRange(await token.TransfersAsync(connection, child, connection.Player, cancellationToken)
                .ConfigureAwait(false));
        }

        if (calls.Count == 0)
            throw new ArgumentException("Name some tokens or ETH that the account holds.");

        var receipt = await ActAsync(child, calls, cancellationToken).ConfigureAwait(false);
        TokenHolding.RequireTransferred(tokens, receipt);
        return receipt;
    }

    /// <summary>
    /// Buys this wallet a prize with a child's tickets. Its reach must cover the tickets and the prize.
    /// </summary>
    /// <returns>The prize's token id.</returns>
    public async Task<long> RedeemAsync(
        Address child, BigInteger maxPrice, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxPrice);
        var tickets = await AddressOfAsync("TicketToken", cancellationToken).ConfigureAwait(false);
        var prize = await AddressOfAsync("ArcadePrize", cancellationToken).ConfigureAwait(false);
        AccountCall[] calls =
        [
            AccountCall.Of(tickets, new Tickets.ApproveFunction { Spender = prize, Value = maxPrice }),
            AccountCall.Of(prize, new Prizes.RedeemFunction { To = connection.Player, MaxPrice = maxPrice }),
            AccountCall.Of(tickets, new Tickets.ApproveFunction { Spender = prize, Value = 0 }),
        ];
        var receipt = await ActAsync(child, calls, cancellationToken).ConfigureAwait(false);
        return receipt.EventsOf<Prizes.PrizeRedeemedEventDTO>(prize) is [var redeemed, ..]
            ? (long)redeemed.TokenId
            : throw new WaxsealException($"{child} did not make the calls, so it is not a Waxseal account.");
    }

    private async Task<List<ChildAccount>> ListChildrenInAsync(Address links, CancellationToken cancellationToken)
    {
        var arcade =
            connection.Contracts.ReadRecord()?.Contracts.ContainsKey("Arcade") == true
                ? new ArcadeClient(connection)
                : null;
        List<ChildAccount> children = [];
        for (BigInteger offset = 0, total = 1; offset < total; offset += PageSize)
        {
            var question = new Abi.ChildrenOfFunction { Parent = connection.Player, Offset = offset, Span = PageSize };
            var page = await connection
                .QueryAsync<Abi.ChildrenOfFunction, Abi.ChildrenOfOutputDTO>(links, question, cancellationToken)
                .ConfigureAwait(false);
            total = page.Total;
            foreach (var child in page.Children.Select(each => Address.Parse(each)))
            {
                children.Add(
                    new ChildAccount(
                        await ParentLink
                            .ReadAsync(connection, links, child, connection.Player, cancellationToken)
                            .ConfigureAwait(false),
                        await connection.Node.GetBalanceAsync(child, cancellationToken).ConfigureAwait(false),
                        arcade is null
                            ? null
                            : await arcade.GetHoldingsAsync(child, cancellationToken).ConfigureAwait(false)));
            }
        }

        return children;
    }

    // Each version of the account trusts its own version of the links contract.
    private async Task<Address> LinksOfAsync(Address child, CancellationToken cancellationToken)
    {
        var all = await AccountCode.LocateAllAsync(connection, AccountsStep.Links, cancellationToken)
            .ConfigureAwait(false);
        if (all.Count > 1
            && await AccountCode.FindAsync(connection, child, cancellationToken).ConfigureAwait(false) is { } code)
        {
            var own = await code.GetLinksAsync(connection, cancellationToken).ConfigureAwait(false);
            if (all.Any(links => links.Address == own))
                return own;
        }

        return all[0].Address;
    }

    private async Task<Address> AddressOfAsync(string name, CancellationToken cancellationToken) =>
        (await AccountCode.LocateAsync(connection, name, cancellationToken).ConfigureAwait(false)).Address;

    private async Task<TransactionReceipt> SendAsync<TFunction>(
        Address child, TFunction function, CancellationToken cancellationToken)
        where TFunction : FunctionMessage
    {
        var links = await LinksOfAsync(child, cancellationToken).ConfigureAwait(false);
        var call = TransactionRequest.Of(links, function) with { IsIdempotent = function is not Abi.ActFunction };
        return await connection.SendAsync(call, cancellationToken).ConfigureAwait(false);
    }
}
