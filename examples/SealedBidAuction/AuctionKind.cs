using Nethereum.RPC.Eth.DTOs;
using SealedBidAuction.Auctions.ContractDefinition;
using Waxseal.Chain;
using Waxseal.Client;
using Waxseal.Primitives;

namespace SealedBidAuction;

/// <summary>Sees an auction through, for a bidder or for its seller.</summary>
internal sealed class AuctionKind : IGameKind
{
    private enum Stage { Absent, Sealed, Owed, Paid }

    #region docs:own-kind
    public string Name => "auction";

    public long IdOf(ChainConnection chain, Address contract, TransactionReceipt receipt) =>
        (long)receipt.EventsOf<EnteredEventDTO>(contract).First(entered => chain.Player == entered.Player).Id;

    public async Task<object> PlayAsync(ChainConnection chain, OpenGame game, CancellationToken cancellation)
    {
        var retries = new StepRetryPolicy(chain, this, game.Id);
        while (true)
        {
            if (await retries.RunAsync(() => StepAsync(chain, game, retries, cancellation), cancellation) is { } end)
                return end;
        }
    }
    #endregion

    public bool IsMissing(Exception error) => error is NotEnteredException;

    /// <summary>Reads the auction, and does the one thing that it calls for.</summary>
    /// <returns>How it ended, or null if it has not.</returns>
    private static async Task<string?> StepAsync(
        ChainConnection chain, OpenGame game, StepRetryPolicy retries, CancellationToken cancellation)
    {
        // Only a confirmed block counts, or a reorganisation could let in a rival who has seen the reveal.
        var head = await chain.GetHeadAsync(cancellation);
        var block = await chain.Node.GetBlockAsync(await chain.GetConfirmedBlockAsync(cancellation), cancellation);
        var (id, now) = (game.Id!.Value, block.Time.ToUnixTimeSeconds());
        var auction = await chain.QueryAsync<AuctionsFunction, AuctionsOutputDTO>(
            game.Contract, new() { Id = id }, block.Number, cancellation);
        var ends = await chain.QueryAsync<DeadlinesFunction, DeadlinesOutputDTO>(
            game.Contract, new() { Id = id }, block.Number, cancellation);
        var seat = await chain.QueryAsync<SeatsFunction, SeatsOutputDTO>(
            game.Contract, new() { Id = id, Player = chain.Player }, block.Number, cancellation);

        // While the deposit is at risk, no failure is a reason to give up.
        var deadline = DateTimeOffset.FromUnixTimeSeconds((long)ends.Revealing);
        retries.RetryAnyErrorFor((Stage)seat.Stage == Stage.Sealed ? deadline - block.Time : TimeSpan.Zero);

        switch ((Stage)seat.Stage)
        {
            case Stage.Absent:
                throw new NotEnteredException($"{chain.Player} is not in {game}.");
            case Stage.Sealed when now > ends.Revealing:
                return "The bid was not revealed in time, and its deposit is lost.";
            case Stage.Sealed when now > ends.Bidding:
                #region docs:own-reveal
                var bid = await Bid.StoreOf(chain, game.Contract).OpenAsync(new Hash32(seat.Commitment), cancellation);
                var reveal = new RevealFunction { Id = id, Amount = bid.Amount, Salt = bid.Salt };
                await chain.SendAsync(
                    TransactionRequest.Of(game.Contract, reveal) with { Deadline = deadline }, cancellation);
                #endregion
                Console.WriteLine($"Revealed the bid in {game}.");
                return null;
            case Stage.Owed when now > ends.Revealing:
                var collect = new CollectFunction { Id = id, Player = chain.Player };
                await chain.SendAsync(game.Contract, collect, cancellation);
                return null;
            case Stage.Paid:
                var money = await Money.OfAsync(chain, Address.Parse(auction.Token));
                return auction.Price.IsZero
                    ? "Not sold."
                    : $"Sold to {auction.Leader} for {money.Format(auction.Price)}.";
            default:
                Console.WriteLine($"Waiting in {game}, at block {block.Number}.");
                await chain.WaitForHeadAsync(head, cancellation);
                return null;
        }
    }

    private sealed class NotEnteredException(string message) : WaxsealException(message);
}
