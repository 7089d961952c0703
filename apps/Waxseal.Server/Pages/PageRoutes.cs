using Microsoft.AspNetCore.Http.HttpResults;
using Waxseal.Server.Pages.Art;
using Waxseal.Server.Pages.Booth;
using Waxseal.Server.Pages.Common;
using Waxseal.Server.Pages.Lists;

namespace Waxseal.Server.Pages;

/// <summary>
/// The pages, as Razor components that are rendered for each request. There is no circuit, so a reload, a restart or
/// another instance loses nothing.
/// </summary>
internal static class PageRoutes
{
    private const string PagePolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    // For a picture that is opened by itself: no script, no request, and an origin of its own.
    private const string FilePolicy =
        "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'";

    // The verifier carries its own policy, with its script's hash. This is the one part that it cannot state.
    private const string VerifierPolicy = "frame-ancestors 'none'";

    public static IServiceCollection AddPages(this IServiceCollection services)
    {
        services.AddRazorComponents();
        services.AddAntiforgery(options =>
        {
            options.Cookie.Name = "antiforgery";
            options.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        });
        return services.AddSingleton<Gallery>().AddSingleton<PictureCache>();
    }

    public static void MapPages(this IEndpointRouteBuilder routes)
    {
        var pages = routes.Under(PagePolicy);
        pages.MapBooth();
        pages.MapGet("/lobby", () => new RazorComponentResult<LobbyPage>());
        pages.MapGet(
            "/history",
            (string? player, string? after) => new RazorComponentResult<HistoryPage>(new { player, after }));
        pages.MapGet("/leaderboard", (string? by) => new RazorComponentResult<LeaderboardPage>(new { by }));

        var files = routes.Under(FilePolicy);
        files.MapGet("/assets/{version}/{name}", WebFiles.Serve);
        files.MapArt();

        var verifier = WebFiles.Read("verify.html");
        routes.Under(VerifierPolicy).MapGet("/verify", () => Results.Bytes(verifier, "text/html; charset=utf-8"));
    }

    private static RouteGroupBuilder Under(this IEndpointRouteBuilder routes, string policy) => routes
        .MapGroup("")
        .ExcludeFromDescription()
        .AddEndpointFilter((context, next) =>
        {
            var headers = context.HttpContext.Response.Headers;
            headers.ContentSecurityPolicy = policy;
            headers.CacheControl = "no-cache, no-store";
            return next(context);
        });
}
