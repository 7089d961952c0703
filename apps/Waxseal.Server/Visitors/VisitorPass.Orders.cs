using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Accounts;
using Waxseal.Client.Arcade;
using Waxseal.Client.Games;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Server.Sponsoring;
using AcceptOwnershipFunction = Waxseal.Contracts.PlayerAccount.ContractDefinition.AcceptOwnershipFunction;
using ApproveFunction = Waxseal.Contracts.TicketToken.ContractDefinition.ApproveFunction;
using PieceMinted = Waxseal.Contracts.GamePiece.ContractDefinition.PieceMintedEventDTO;
using RedeemFunction = Waxseal.Contracts.ArcadePrize.ContractDefinition.RedeemFunction;

namespace Waxseal.Server.Visitors;

// The transactions that a visitor asks for, and what each changes in their record.
internal sealed partial class VisitorPass
{
    // What a wallet's signature must have left when the account is offered, for two transactions to be confirmed.
    private static readonly TimeSpan TimeToAccept = TimeSpan.FromMinutes(10);

    private Task CarryOutAsync(Order order) => order.Kind switch
    {
        ActionKind.Start => PayAsync(Step.Create, async metered =>
        {
            using var key = secrets.OpenKey(id, _visitor.Key!);
            var wanted = new NewAccount(Quorum.Of(key.Address)) { MintPiece = true, PieceParts = order.Parts };
            await new Onboarding(Cashier.SponsorOn(metered)).CreateAsync(wanted, ownerKeys: [key], stop);
        }),
        ActionKind.PlayHouse => EnterAsync(Step.PlayHouse, new PlayHouseFunction
        {
            Collection = Player.Monster.Collection,
            TokenId = Player.Monster.TokenId,
            Move = (byte)secrets.OpenHand(id, order.Hand!).Move,
        }),
        ActionKind.Challenge => EnterAsync(Step.Challenge, new ChallengeFunction
        {
            Collection = Player.Monster.Collection,
            TokenId = Player.Monster.TokenId,
            Invited = Address.Zero,
        }),
        ActionKind.Join => EnterAsync(Step.Join, new JoinFunction
        {
            MatchId = order.MatchId,
            Collection = Player.Monster.Collection,
            TokenId = Player.Monster.TokenId,
        }),
        ActionKind.Cancel => PayAsAccountAsync(
            Step.Abandon,
            TransactionRequest.Of(Match.Contract, new AbandonFunction { MatchId = Match.Id }) with
            {
                ExtraGas = GasLimits.ForReturns,
            }),
        ActionKind.BuyDuck => PayAsAccountAsync(Step.Buy, account => BuyAsync(account, order.MaxPrice)),
        ActionKind.Link => PayAsAccountAsync(
            Step.Link, account => account.LinkAsync(ConsentIn(order), ParentReach.All, stop)),
        ActionKind.TakeOver when !order.IsOffered => OfferAsync(order.Request!),
        ActionKind.TakeOver => PayAsync(Step.Accept, metered => metered.SendAsync(
            Player.Account,
            new AcceptOwnershipFunction
            {
                Expiry = order.Request!.Expiry.ToUnixTimeSeconds(),
                Signature = Hex.Decode(order.Signature!),
            },
            stop)),
        _ => throw new InvalidOperationException($"{order.Kind} is not an order."),
    };

    private static Consent ConsentIn(Order order)
    {
        var asked = order.Request!;
        return new(
            ConsentKind.Link, asked.ChainId, asked.Verifier, asked.Account, asked.Wallet, asked.Counter, asked.Expiry)
        {
            Signatures = [new(asked.Wallet, order.Signature!)],
        };
    }

    private Task EnterAsync<TFunction>(Step step, TFunction function)
        where TFunction : Nethereum.Contracts.FunctionMessage =>
        PayAsAccountAsync(step, async account =>
            await account.Connect().SendAsync(await new ArcadeClient(chain).GetContractAsync(stop), function, stop));

    // An offer never expires, so none is made that the wallet's signature could not accept.
    private async Task OfferAsync(WalletRequest request)
    {
        if (request.Expiry - await chain.GetTimeAsync(stop) >= TimeToAccept)
        {
            await PayAsAccountAsync(Step.Offer, account => account.OfferOwnershipAsync(request.Wallet, stop));
            return;
        }

        await UpdateAsync(visitor => visitor with { Pending = null, Error = "That signature is too old. Sign again." });
    }

    // One batch, so that no approval outlasts a failed purchase.
    private async Task BuyAsync(AccountClient account, long maxPrice)
    {
        var arcade = new ArcadeClient(chain);
        var price = BigInteger.Min(await arcade.GetPriceAsync(stop), maxPrice);
        var prizes = (await arcade.GetPrizeAsync(0, stop)).Collection;
        var tickets = await chain.QueryAsync<TicketsFunction, string>(await arcade.GetContractAsync(stop), new(), stop);
        await account.ExecuteAsync(
            [
                AccountCall.Of(Address.Parse(tickets), new ApproveFunction { Spender = prizes, Value = price }),
                AccountCall.Of(prizes, new RedeemFunction { To = account.Address, MaxPrice = price }),
            ],
            stop);
    }

    /// <param name="step">What succeeded.</param>
    /// <param name="receipt">Null only for an account that someone else created from our transaction.</param>
    private async Task<Func<Visitor, Visitor>> EffectOfAsync(Step step, TransactionReceipt? receipt)
    {
        var order = _visitor.Pending;
        switch (step)
        {
            case Step.Create:
                return Done(await ReadAsync(await FindCreatedAsync(receipt)));
            case Step.PlayHouse or Step.Challenge or Step.Join:
                var match = await ReadEnteredAsync(order!, receipt!);
                return visitor => visitor with { Pending = null, Match = match };
            case Step.Abandon:
                return visitor => visitor with
                {
                    Pending = null,
                    Match = visitor.Match! with { Phase = GamePhase.Finished },
                };
            case Step.Buy:
                return Done(await ReadAsync(Player));
            case Step.Link:
                return Done(Player with { Custody = Custody.Linked, Wallet = order!.Request!.Wallet });
            case Step.Offer:
                return visitor => visitor with { Pending = order! with { IsOffered = true } };
            case Step.Accept:
                return Done(Player with { Custody = Custody.Wallet, Wallet = order!.Request!.Wallet });
            default:
                return visitor => visitor;
        }

        static Func<Visitor, Visitor> Done(Player player) => visitor => visitor.With(player) with { Pending = null };
    }

    private Task<Player> ReadAsync(Player player) =>
        new PlayerReader(chain).ReadAsync(player, _visitor.HasWallet, stop);

    private async Task<Player> FindCreatedAsync(TransactionReceipt? receipt)
    {
        using var key = secrets.OpenKey(id, _visitor.Key!);
        var account = await new Onboarding(new Sponsor(chain)).GetAddressAsync(new(Quorum.Of(key.Address)), stop);
        var arcade = new ArcadeClient(chain);
        var monsters = (await arcade.GetPieceAsync(0, stop)).Collection;
        var monster = receipt?.EventsOf<PieceMinted>(monsters)[0].TokenId
            ?? (await arcade.GetHoldingsAsync(account, stop)).Pieces[0];
        return new(account, new(monsters, monster));
    }

    private async Task<Match> ReadEnteredAsync(Order order, TransactionReceipt receipt)
    {
        var arcade = await new ArcadeClient(chain).GetContractAsync(stop);
        var number = order.Kind switch
        {
            ActionKind.PlayHouse => (long)receipt.EventsOf<HouseChallengedEventDTO>(arcade)[0].MatchId,
            ActionKind.Challenge => (long)receipt.EventsOf<MatchOpenedEventDTO>(arcade)[0].MatchId,
            _ => order.MatchId,
        };
        var entered = await NewMatchAsync(arcade, number) with { Hand = order.Hand };
        var read = await new ArcadeClient(chain, arcade).GetMatchAsync(number, stop);

        // A node that lags has yet to show a join.
        return read.State.SeatOf(Player.Account) is null
            ? entered with { Phase = GamePhase.Committing }
            : entered.Showing(read, entered.EnteredAt, time.GetUtcNow());
    }

    /// <summary>
    /// Takes up a match that holds the monster unknown to the server: a linked wallet entered it, or a reorganisation
    /// undid its end. Nobody else need ever settle it. The reservation of the action that it blocked pays for it.
    /// </summary>
    private async Task<Func<Visitor, Visitor>?> TryAdoptAsync()
    {
        var arcade = await new ArcadeClient(chain).GetContractAsync(stop);
        if (await FindMonsterAsync(arcade) is not { } read)
            return null;

        var found = await NewMatchAsync(arcade, read.State.Id);
        found = found.Showing(read, found.EnteredAt, time.GetUtcNow());

        // A move that was revealed once is no secret, so it is kept only to open a commitment that still stands.
        if (_visitor.Match is { } last && (last.Contract, last.Id) == (arcade, found.Id) && found.Own.HasSealed)
            found = found with { Hand = last.Hand };
        return visitor => visitor with
        {
            Pending = null,
            Match = found,
            Error = $"Your monster was still in match {found.Id}, which has to end first.",
        };
    }

    private async Task<Match> NewMatchAsync(Address arcade, long number) =>
        new(arcade, number, new(Player.Account, Player.Monster, false, null, null), await chain.GetTimeAsync(stop))
        {
            After = _visitor.Match is { } last && last.Contract == arcade ? Math.Max(last.Id, last.After) : 0,
        };
}
