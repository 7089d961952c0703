using Waxseal.Client.Accounts;
using Waxseal.Client.Arcade;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Cli.Demo;

/// <summary>A player who never holds ETH goes from having no wallet to holding the prize in one.</summary>
internal sealed class AccountsStep : IDemoStep
{
    // One match in three is a win, so the session runs out first in fewer than one run in 10^17.
    private const uint MostMatches = 100;

    public async Task RunAsync(DemoStage stage)
    {
        var (chain, cancellation) = (stage.Onlooker, stage.Cancellation);
        var sponsor = new Sponsor(stage.Account(0), SponsorPolicy.For(chain.ReadDeployment()!));
        using var appKey = PrivateKey.Generate();
        using var sessionKey = PrivateKey.Generate();
        using var walletKey = PrivateKey.Generate();
        CreatedAccount account = null!;
        ParentClient wallet = null!;

        await stage.ShowAsync("onboard", async () =>
        {
            var permissions = await AllowedCall.ForAsync(chain, "arcade", MostMatches, cancellation);
            var expiry = (await chain.GetTimeAsync(cancellation)).AddHours(1);
            var session = new SessionGrant(sessionKey.Address, expiry, permissions);
            var wanted = new NewAccount(Quorum.Of(appKey.Address)) { MintPiece = true, Session = session };
            account = await new Onboarding(sponsor).CreateAsync(wanted, [appKey], cancellation);
            return $"Carol has no wallet. An app gives her an account, monster {account.PieceId} and a session key.";
        });

        await stage.ShowAsync("session", async () =>
        {
            var arcade = new ArcadeClient(new AccountClient(sponsor, account.Address, sessionKey).Connect());
            var piece = await arcade.GetPieceAsync(account.PieceId!.Value, cancellation);
            var matches = 0;
            GameResult result;
            do
            {
                result = await arcade.PlayHouseAsync(piece, Strategy.Random, cancellationToken: cancellation);
                matches++;
            }
            while (result.Outcome != GameOutcome.Won);

            var tickets = await arcade.GetTicketsAsync(account.Address, cancellation);
            return $"Sponsored, with no prompt, she beats the house in match {matches} and wins {tickets} tickets.";
        });

        await stage.ShowAsync("link", async () =>
        {
            await new DelegationClient(sponsor).DelegateAsync(walletKey, cancellationToken: cancellation);
            wallet = new ParentClient(new AccountClient(sponsor, walletKey.Address, walletKey).Connect());
            var consent = await wallet.ConsentAsync(account.Address, cancellation);
            await new AccountClient(sponsor, account.Address, appKey).LinkAsync(consent, ParentReach.All, cancellation);
            return "She gets a wallet, delegates it by EIP-7702, and links it as the account's parent.";
        });

        await stage.ShowAsync("redeem", async () =>
        {
            var arcade = new ArcadeClient(chain);
            var price = await arcade.GetPriceAsync(cancellation);
            var duck = await wallet.RedeemAsync(account.Address, price, cancellation);
            var holdings = await arcade.GetHoldingsAsync(walletKey.Address, cancellation);
            DemoStage.Expect(holdings.Prizes.Contains(duck), "the duck in the wallet");
            foreach (var holder in new[] { account.Address, sessionKey.Address, walletKey.Address })
                DemoStage.Expect(await chain.Node.GetBalanceAsync(holder, cancellation) == 0, "her to hold no ETH");
            return $"Her wallet alone signs, and the account's tickets buy duck {duck}. She has never held ETH.";
        });
    }
}
