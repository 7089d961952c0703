using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Accounts;
using Waxseal.Primitives;

namespace Waxseal.Cli.Accounts;

/// <summary>Hybrid custody: linking an account to a wallet, and what that wallet can then do.</summary>
internal sealed class LinkCommands : ICommandModule
{
    private static readonly Option<Address?> Parent = Options.Address("--parent", "The wallet.").Required();
    private static readonly Argument<string> File = new("file")
    {
        Description = "What `waxseal account link consent` wrote.",
    };
    private static readonly Option<long?> MaxPrice = Options.Number(
        "--max-price", "The most tickets to pay. [default: 10]");

    public static Option<Address?> Child { get; } = Options.Address("--child", "The account.").Required();

    public static string Describe(ParentReach reach) =>
        reach.Kind switch
        {
            ReachKind.All => "everything",
            _ => $"{(reach.Kind == ReachKind.Only ? "only" : "all except")} "
                + string.Join(", ", reach.Targets.Select(NameOf).DefaultIfEmpty("nothing")),
        };

    public void Register(CommandTree commands)
    {
        Option[] granting = [.. AccountOptions.OfReach, .. AccountOptions.OfBatch];
        commands.Group("account link", "Link an account, the child, to a wallet, its parent.");
        commands.Add(
            "account link offer",
            "As the account: offer a link, or change what a parent may reach.",
            [Parent, .. granting],
            OfferAsync);
        commands.Add("account link claim", "As the wallet: accept an offer.", [Child], ClaimAsync);
        commands.Add(
            "account link consent",
            "As the wallet: agree to a link, in a file, and send nothing.",
            [Child, AccountOptions.Out],
            ConsentAsync);
        commands.Add(
            "account link submit",
            "As the account: link the wallet that consented, in one transaction.",
            [File, .. granting],
            SubmitAsync);
        commands.Add(
            "account link remove",
            "As the account: end a link or an offer.",
            [Parent, .. AccountOptions.OfBatch],
            RemoveAsync);
        commands.Add("account link leave", "As the wallet: end a link, or refuse an offer.", [Child], LeaveAsync);
        HoldingCommands.Register(commands);
        commands.Add(
            "account redeem",
            "As a wallet: buy itself the prize with a child's tickets.",
            [Child, MaxPrice],
            RedeemAsync);
        commands.Add(
            "account act",
            "As a wallet: have a child make calls within its reach.",
            [Child, AccountOptions.Calls],
            ActAsync);
    }

    private static string NameOf(Address target) => target == Address.NativeAsset ? "ETH" : target.ToString();

    private static async Task<ParentClient> WalletAsync(Invocation run) => new(await run.ConnectAsPlayerAsync());

    private static async Task OfferAsync(Invocation run)
    {
        var (account, parent) = (await AccountAccess.OpenAsync(run), run.Require(Parent));
        var reach = await AccountOptions.ReachOfAsync(run, account.Connect());
        var offer = AccountCalls.OfferLink(await account.GetLinksAddressAsync(run.Cancellation), parent, reach);
        await AccountAccess.SubmitAsync(
            run,
            account,
            $"{parent} may reach {Describe(reach)}, once it has run `waxseal account link claim`.",
            offer);
    }

    private static async Task SubmitAsync(Invocation run)
    {
        var consent = Consent.Load(run.PathOf(run.Get(File)));
        var account = await AccountAccess.OpenAsync(run);
        var reach = await AccountOptions.ReachOfAsync(run, account.Connect());
        var links = await account.GetLinksAddressAsync(run.Cancellation);
        var link = AccountCalls.Link(links, account.Address, consent, reach);
        await AccountAccess.SubmitAsync(
            run, account, $"{consent.Party} is linked, and may reach {Describe(reach)}.", link);
    }

    private static async Task RemoveAsync(Invocation run)
    {
        var (account, parent) = (await AccountAccess.OpenAsync(run), run.Require(Parent));
        var unlink = AccountCalls.Unlink(await account.GetLinksAddressAsync(run.Cancellation), account.Address, parent);
        await AccountAccess.SubmitAsync(run, account, $"{parent} is not linked now.", unlink);
    }

    private static async Task ClaimAsync(Invocation run) =>
        AccountAccess.ShowSent(
            run,
            run.Require(Child),
            await (await WalletAsync(run)).ClaimAsync(run.Require(Child), run.Cancellation),
            "The account is linked.");

    private static async Task LeaveAsync(Invocation run) =>
        AccountAccess.ShowSent(
            run,
            run.Require(Child),
            await (await WalletAsync(run)).UnlinkAsync(run.Require(Child), run.Cancellation),
            "The account is not linked now.");

    private static async Task ConsentAsync(Invocation run)
    {
        var file = run.Require(AccountOptions.Out);
        var consent = await (await WalletAsync(run)).ConsentAsync(run.Require(Child), run.Cancellation);
        consent.Save(run.PathOf(file));
        run.Output.Result(
            new LinkConsentResult(consent.Account, consent.Party, file, consent.Expiry),
            $"Wrote {file}. The account's owners submit it by {consent.Expiry:u}.");
    }

    private static async Task RedeemAsync(Invocation run)
    {
        var tokenId = await (await WalletAsync(run)).RedeemAsync(
            run.Require(Child), run.Get(MaxPrice) ?? 10, run.Cancellation);
        run.Output.Result(new RedeemedResult(tokenId), $"Rainbow duck {tokenId} is in your wallet.");
    }

    private static async Task ActAsync(Invocation run)
    {
        var (calls, child) = (AccountOptions.CallsOf(run), run.Require(Child));
        AccountAccess.ShowSent(
            run, child, await (await WalletAsync(run)).ActAsync(child, calls, run.Cancellation), "The calls are done.");
    }
}
