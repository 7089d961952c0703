using System.Globalization;
using System.Net;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.HttpResults;
using Waxseal.Client.Arcade;
using Waxseal.Primitives;
using Waxseal.Server.Startup;
using Waxseal.Server.Visitors;

namespace Waxseal.Server.Pages.Booth;

/// <summary>The arcade's page and its forms. Who acts is decided by the cookie, never by a field.</summary>
internal static class BoothRoutes
{
    private static readonly Refusal Unproven = new(
        RefusalKind.Invalid, "That form was out of date, or cookies are blocked. Nothing was done, so try it again.");

    private static readonly Refusal Malformed = new(RefusalKind.Invalid, "That form was incomplete. Nothing was done.");

    public static void MapBooth(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/", (HttpContext http) => Page(http, null));
        routes.MapPost("/", SubmitAsync).RequireRateLimiting(RateLimits.Write);
        routes.MapPost("/wallet", AskWalletAsync).RequireRateLimiting(RateLimits.Write);
    }

    private static async Task<IResult> SubmitAsync(HttpContext http, WebArcade arcade)
    {
        var refusal = await ReadAsync(http) is var (visitor, form)
            ? await ActAsync(arcade, visitor, form, http)
            : Unproven;
        return refusal is null ? Results.Redirect("/") : Page(http, refusal);
    }

    private static RazorComponentResult<ArcadePage> Page(HttpContext http, Refusal? refusal)
    {
        VisitorCookie.Ensure(http);
        return new(new { Notice = refusal?.Message }) { StatusCode = refusal is null ? null : StatusOf(refusal) };
    }

    private static async Task<(VisitorId, IFormCollection)?> ReadAsync(HttpContext http) =>
        VisitorCookie.Read(http) is { } visitor
        && http.Request.HasFormContentType
        && await IsProvenAsync(http)
            ? (visitor, http.Request.Form)
            : null;

    private static async Task<bool> IsProvenAsync(HttpContext http)
    {
        try
        {
            await http.Request.ReadFormAsync(http.RequestAborted);
        }
        catch (InvalidDataException)
        {
            return false;
        }

        return await http.RequestServices.GetRequiredService<IAntiforgery>().IsRequestValidAsync(http);
    }

    private static Task<Refusal?> ActAsync(WebArcade arcade, VisitorId visitor, IFormCollection form, HttpContext http)
    {
        var stop = http.RequestAborted;
        var move = form["move"].ToString() switch
        {
            "rock" => Move.Rock,
            "paper" => Move.Paper,
            "scissors" => Move.Scissors,
            _ => (Move?)null,
        };
        return (form["do"].ToString(), Number("turn")) switch
        {
            ("start", _) when Parts() is { } parts =>
                arcade.StartAsync(visitor, parts, http.Connection.RemoteIpAddress, stop),
            ("house", { } turn) when move is { } chosen => arcade.PlayHouseAsync(visitor, turn, chosen, stop),
            ("challenge", { } turn) => arcade.ChallengeAsync(visitor, turn, null, stop),
            ("join", { } turn) when Number("match") is { } id => arcade.JoinAsync(visitor, turn, id, null, stop),
            ("seal", { } turn) when move is { } chosen => arcade.SealAsync(visitor, turn, chosen, stop),
            ("cancel", { } turn) => arcade.CancelAsync(visitor, turn, stop),
            ("duck", { } turn) when Number("price") is { } price => arcade.BuyDuckAsync(visitor, turn, price, stop),
            ("sign", _) => arcade.AnswerWalletAsync(visitor, form["signature"].ToString(), stop),
            _ => Task.FromResult<Refusal?>(Malformed),
        };

        long? Number(string name) =>
            long.TryParse(form[name], NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

        int? Look(string name) => Number(name) is { } look and < MonsterMaker.Looks ? (int)look : null;

        PieceParts? Parts() =>
            (Look("background"), Look("head"), Look("torso"), Look("legs")) is ({ } b, { } h, { } t, { } l)
                ? new PieceParts(b, h, t, l)
                : null;
    }

    private static async Task<IResult> AskWalletAsync(HttpContext http, WebArcade arcade)
    {
        if (await ReadAsync(http) is not var (visitor, form))
            throw Problem(Unproven);

        ActionKind? kind = form["do"].ToString() switch
        {
            "link" => ActionKind.Link,
            "take-over" => ActionKind.TakeOver,
            _ => null,
        };
        if (kind is null || !Address.TryParse(form["wallet"].ToString(), out var wallet))
            throw Problem(Malformed);

        var (typedData, refusal) = await arcade.AskWalletAsync(visitor, kind.Value, wallet, http.RequestAborted);

        // With this a wallet can add the server's own chain, which only the same machine can reach.
        var rpcUrl = http.Connection.RemoteIpAddress is { } from && IPAddress.IsLoopback(from)
            ? http.RequestServices.GetService<OwnChain>()?.RpcUrl
            : null;
        return refusal is null ? Results.Json(new { typedData, rpcUrl }) : throw Problem(refusal);

        static ProblemException Problem(Refusal refusal) => new(StatusOf(refusal), "refused", refusal.Message);
    }

    // Not 429 for a budget: the page's script takes that to mean that it should slow down.
    private static int StatusOf(Refusal refusal) =>
        refusal.Kind == RefusalKind.Invalid ? StatusCodes.Status400BadRequest : StatusCodes.Status409Conflict;
}
