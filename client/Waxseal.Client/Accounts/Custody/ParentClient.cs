using System.Numerics;
using System.Text.Json.Serialization;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Arcade;
using Waxseal.Client.Chain;
using Waxseal.Primitives;
using Abi = Waxseal.Contracts.AccountLinks.ContractDefinition;
using Pieces = Waxseal.Contracts.GamePiece.ContractDefinition;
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
        SendAsync(new Abi.ClaimFunction { Child = child }, cancellationToken);

    /// <summary>
    /// Ends a link or refuses an offer, and voids any consent that this wallet has signed for the account.
    /// </summary>
    public Task<TransactionReceipt> UnlinkAsync(Address child, CancellationToken cancellationToken = default) =>
        SendAsync(new Abi.UnlinkFunction { Child = child, Parent = connection.Player }, cancellationToken);

    /// <summary>
    /// Agrees, for a day, to become the parent of an account, which need not exist yet. Nothing is sent.
    /// </summary>
    public async Task<Consent> ConsentAsync(Address child, CancellationToken cancellationToken = default)
    {
        var (links, parent) = (await LinksAsync(cancellationToken).ConfigureAwait(false), connection.Player);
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
        var links = await LinksAsync(cancellationToken).ConfigureAwait(false);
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

    /// <summary>Has a child make calls within this parent's reach, all or none. No approval may outlast them.</summary>
    public Task<TransactionReceipt> ActAsync(
        Address child, IReadOnlyList<AccountCall> calls, CancellationToken cancellationToken = default)
    {
        AccountCall.Check(calls);
        var encoded = calls.Select(call => new Abi.AccountCall { To = call.To, Value = call.Value, Data = call.Data });
        return SendAsync(new Abi.ActFunction { Child = child, Calls = [.. encoded] }, cancellationToken);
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

        List<AccountCall> calls = wei.IsZero ? [] : [AccountCall.Transfer(connection.Player, wei)];
        if (!tickets.IsZero)
        {
            var token = await AddressOfAsync("TicketToken", cancellationToken).ConfigureAwait(false);
            calls.Add(AccountCall.Of(token, new Tickets.TransferFunction { To = connection.Player, Value = tickets }));
        }

        if (pieces is [_, ..])
        {
            var collection = await AddressOfAsync("GamePiece", cancellationToken).ConfigureAwait(false);
            calls.AddRange(pieces.Select(id => AccountCall.Of(
                collection, new Pieces.TransferFromFunction { From = child, To = connection.Player, TokenId = id })));
        }

        return await ActAsync(child, calls, cancellationToken).ConfigureAwait(false);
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

    private Task<Address> LinksAsync(CancellationToken cancellationToken) =>
        AddressOfAsync(AccountsStep.Links, cancellationToken);

    private async Task<Address> AddressOfAsync(string name, CancellationToken cancellationToken) =>
        (await AccountCode.LocateAsync(connection, name, cancellationToken).ConfigureAwait(false)).Address;

    private async Task<TransactionReceipt> SendAsync<TFunction>(TFunction function, CancellationToken cancellationToken)
        where TFunction : FunctionMessage
    {
        var links = await LinksAsync(cancellationToken).ConfigureAwait(false);
        var call = TransactionRequest.Of(links, function) with { IsIdempotent = function is not Abi.ActFunction };
        return await connection.SendAsync(call, cancellationToken).ConfigureAwait(false);
    }
}
