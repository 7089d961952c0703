using System.Numerics;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Chain;
using Waxseal.Client.Games;
using Waxseal.Client.Wagers;

namespace Waxseal.Cli.Wagers;

/// <summary>Wagers in one token and under one set of rules, in words and as JSON.</summary>
internal sealed record WagerView(StakeAsset Asset, WagerRules Rules)
{
    public static async Task<WagerView> OfAsync(
        WaxsealConnection connection, WagerTerms terms, CancellationToken cancellation)
    {
        var rules = await WagerRules.ReadAsync(connection, terms.Rules, cancellation);
        try
        {
            return new(await StakeAsset.ReadAsync(connection, terms.Token, cancellation), rules);
        }
        catch (WaxsealException error) when (error is not NodeUnreachableException)
        {
            // One host's broken token must not hide everyone's wagers.
            return new(new StakeAsset(terms.Token, "units", 0), rules);
        }
    }

    public static object Json(WagerCredit credit) =>
        new { credit.Contract, credit.Asset.Token, credit.Asset.Symbol, credit.Asset.Decimals, credit.Amount };

    public static string OwedHint(StakeAsset asset, BigInteger amount) =>
        $"A wager owes you {asset.Describe(amount)}. Collect it with `waxseal wager withdraw"
        + $"{(asset.Token is null ? "" : $" --token {asset.Token}")}`, if need be with --to ADDRESS.";

    public string Summary(WagerState wager, DateTimeOffset now)
    {
        var clock = wager.Deadline is not { } deadline ? ""
            : deadline < now ? ", past its deadline"
            : $", {Wording.Clock(deadline - now)} left";
        return $"Wager {wager.Id}: {Terms(wager.Terms)}, offered by {wager.Terms.Host}; {Standing(wager)}{clock}";
    }

    public string Standing(WagerState wager) => wager.Phase switch
    {
        WagerPhase.Offered => $"waiting for {wager.Terms.Guest?.ToString() ?? "an opponent"}",
        WagerPhase.Seated => $"waiting for {wager.Terms.Guest} to move",
        WagerPhase.Played => $"the guest played {Word(wager.GuestMove)}; waiting for the reveal",
        WagerPhase.HostWon => "won by the host",
        WagerPhase.GuestWon => $"won by {wager.Terms.Guest}",
        WagerPhase.Drawn => "a draw",
        WagerPhase.Forfeited => $"won by {wager.Terms.Guest}, as the host did not reveal",
        WagerPhase.Lapsed => "refunded, as no guest moved",
        WagerPhase.Void => "refunded, as the rules gave no verdict",
        _ => "over, and paid; this node cannot show to whom",
    };

    public IEnumerable<string?> Ending(WagerResult result)
    {
        var wager = result.State;
        var how = wager switch
        {
            { HostMove: not null, GuestMove: not null, Phase: not WagerPhase.Void } =>
                $" (the host's {Word(wager.HostMove)} against {Word(wager.GuestMove)})",
            { Phase: WagerPhase.Forfeited } => " (the host did not reveal in time)",
            _ => "",
        };
        var outcome = result.Outcome switch
        {
            GameOutcome.Won => "you won",
            GameOutcome.Lost => "you lost",
            _ => Standing(wager),
        };
        return
        [
            $"Wager {wager.Id}: {outcome}{how}; {Terms(wager.Terms)}.",
            result.Owed.IsZero ? null : OwedHint(Asset, result.Owed),
        ];
    }

    /// <summary>The stake is in the token's smallest unit, and the deadline in Unix seconds.</summary>
    public Dictionary<string, object?> Json(WagerState wager) => new()
    {
        ["kind"] = "wager",
        ["id"] = wager.Id,
        ["contract"] = wager.Terms.Contract,
        ["phase"] = wager.Phase,
        ["host"] = wager.Terms.Host,
        ["guest"] = wager.Terms.Guest,
        ["stake"] = wager.Terms.Stake,
        ["token"] = Asset.Token,
        ["symbol"] = Asset.Symbol,
        ["decimals"] = Asset.Decimals,
        ["rules"] = Rules.Address,
        ["rulesName"] = Rules.Name,
        ["timeout"] = (long)wager.Terms.Timeout.TotalSeconds,
        ["deadline"] = wager.Deadline?.ToUnixTimeSeconds(),
        ["hostMove"] = Word(wager.HostMove),
        ["guestMove"] = Word(wager.GuestMove),
        ["offer"] = wager.Terms.ToOffer(),
    };

    public Dictionary<string, object?> Json(WagerResult result) =>
        new(Json(result.State)) { ["outcome"] = result.Outcome, ["owed"] = result.Owed };

    private string Terms(WagerTerms terms) => $"{Asset.Describe(terms.Stake)} each, " + Rules.Name switch
    {
        WagerRules.RockPaperScissors => "rock-paper-scissors",
        WagerRules.Blotto => "blotto",
        _ => $"unknown rules at {Rules.Address}",
    };

    private string? Word(uint? move) => move is { } known ? Rules.FormatMove(known) : null;
}
