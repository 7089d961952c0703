using Waxseal.Client;
using Waxseal.Client.Arcade;
using Waxseal.Client.Chain;
using Waxseal.Server.Startup;
using Waxseal.Server.Visitors;

namespace Waxseal.Server.Pages.Art;

internal static class ArtRoutes
{
    private static readonly TimeSpan LooksLifetime = TimeSpan.FromDays(1);

    // Short, as a monster's record changes, and the version in its address is only the asker's word.
    private static readonly TimeSpan RecordLifetime = TimeSpan.FromSeconds(10);

    public static string Url(PieceParts parts) =>
        $"/art/parts/{parts.Background}-{parts.Head}-{parts.Torso}-{parts.Legs}.svg";

    /// <param name="monster">One of the arcade's own.</param>
    /// <param name="version">Anything that changes when the record on its picture does.</param>
    public static string Url(Piece monster, string version) => $"/art/monsters/{monster.TokenId}.svg?v={version}";

    public static string OpponentUrl(long matchId) => $"/art/opponent/{matchId}";

    public static void MapArt(this IEndpointRouteBuilder routes)
    {
        routes.MapGet(
            "/art/parts/{b:range(0,19)}-{h:range(0,19)}-{t:range(0,19)}-{l:range(0,19)}.svg",
            (HttpContext http, Gallery gallery, int b, int h, int t, int l) =>
                ServeAsync(http, (b, h, t, l), LooksLifetime, stop => gallery.DrawAsync(new PieceParts(b, h, t, l), stop)));
        routes.MapGet(
            "/art/monsters/{id:min(1)}.svg",
            (HttpContext http, Gallery gallery, long id, string? v) =>
                ServeAsync(http, (id, v), RecordLifetime, stop => gallery.DrawAsync(id, stop)));
        routes.MapGet("/art/opponent/{matchId:long}", ServeOpponentAsync);
    }

    /// <summary>Only to the visitor who faces it, so that nobody can use this site to publish a picture.</summary>
    private static async Task<IResult> ServeOpponentAsync(
        HttpContext http, WebArcade arcade, Gallery gallery, long matchId)
    {
        if (VisitorCookie.Read(http) is not { } visitor
            || (await arcade.ViewAsync(visitor, http.RequestAborted)).Match is not { Opponent.Piece: { } piece } match
            || match.Id != matchId
            || await gallery.GetCardAsync(piece) is not { Picture: { } picture } card)
        {
            return Results.NotFound();
        }

        http.Response.Headers.CacheControl = "private, max-age=600";
        return Results.Bytes(picture, card.MediaType);
    }

    private static async Task<IResult> ServeAsync(
        HttpContext http, object key, TimeSpan lifetime, Func<CancellationToken, Task<string>> draw)
    {
        try
        {
            var svg = await http.RequestServices.GetRequiredService<PictureCache>().GetAsync(key, lifetime, draw)
                ?? throw new ProblemException(503, "busy", "Too many pictures are being drawn. Try again.");
            http.Response.Headers.CacheControl = $"public, max-age={lifetime.TotalSeconds}";
            return Results.Text(svg, "image/svg+xml");
        }
        catch (ContractRefusedException)
        {
            return Results.NotFound();
        }
        catch (Exception error) when (error is WaxsealException or OperationCanceledException)
        {
            throw new ProblemException(503, "chain-unavailable", "The node did not give the picture. Try again.");
        }
    }
}
