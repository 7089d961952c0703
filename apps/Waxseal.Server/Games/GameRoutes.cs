using System.ComponentModel;
using Microsoft.AspNetCore.Http.HttpResults;
using Waxseal.Client.Indexing;
using Waxseal.Primitives;
using Waxseal.Server.Startup;

namespace Waxseal.Server.Games;

/// <summary>Read-only lists of games, and the stream of their changes.</summary>
internal static class GameRoutes
{
    private const string Staked = "staked";
    private const string Kinds = "game, duel, match, channel, wager or arcade";
    private const string Tokens = "A token's address, or eth.";
    private const string Limits = "From 1 to 100; 20 by default.";
    private const int DefaultLimit = 20;

    public static IServiceCollection AddGames(this IServiceCollection services)
    {
        services.AddSingleton<GameIndexSource>().AddSingleton<EventStreams>().AddHostedService<IndexService>();
        services.AddHealthChecks().AddCheck<IndexHealthCheck>("game-index");
        return services;
    }

    public static void MapGames(this IEndpointRouteBuilder routes)
    {
        var games = routes.MapGroup("/v1").WithTags("Games").AddEndpointFilter(ExplainAsync)
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status503ServiceUnavailable);
        games.MapGet("/games", ListAsync).WithName("listGames").WithSummary("Lists games, a page at a time.")
            .Takes("kind", "player", "state", "token", "after", "limit");
        games.MapGet("/games/{kind}/{id:long}", FindAsync).WithName("getGame").WithSummary("Gives one game.")
            .ProducesProblem(StatusCodes.Status404NotFound);
        games.MapGet("/leaderboard", RankAsync).WithName("getLeaderboard")
            .WithSummary("Ranks players by wins, or by net winnings in one token.").Takes("kind", "token", "limit");
        games.MapGet("/events", routes.ServiceProvider.GetRequiredService<EventStreams>().OpenAsync)
            .WithName("streamEvents").Takes("cursor")
            .WithSummary("Streams every change to a game after a cursor, as server-sent events.")
            .WithDescription("The events are ready, changed, removed, reorganized and reset. Each id is a cursor.")
            .Produces<GameEventView>(StatusCodes.Status200OK, EventStreams.ContentType)
            .RequireRateLimiting(RateLimits.Stream);
    }

    private static async Task<Ok<GameList>> ListAsync(
        GameIndexSource source,
        [Description($"{Kinds}; or staked, for all but the arcade.")] string? kind,
        [Description("An address that plays in the game, or is invited to it.")] string? player,
        [Description("joinable, open, playing or finished.")] string? state,
        [Description(Tokens)] string? token,
        [Description("The `next` of the page before.")] string? after,
        [Description(Limits)] int? limit,
        CancellationToken cancellationToken)
    {
        var query = new GameQuery
        {
            Kind = kind == Staked ? null : kind,
            IsStaked = kind == Staked,
            Player = AddressOf(player, "The player must be an address."),
            State = StateOf(state),
            Token = TokenOf(token),
            After = after,
            Limit = limit ?? DefaultLimit,
        };
        var page = await (await source.GetAsync(cancellationToken)).ListAsync(query, cancellationToken);
        return TypedResults.Ok(new GameList([.. page.Games.Select(GameViews.ToView)], page.Next, page.Status.ToView()));
    }

    private static async Task<Ok<GameView>> FindAsync(
        GameIndexSource source, [Description($"{Kinds}.")] string kind, long id, CancellationToken cancellationToken)
    {
        var index = await source.GetAsync(cancellationToken);
        var status = await index.GetStatusAsync(cancellationToken);
        if (await index.FindAsync(kind, id, cancellationToken) is { } game)
            return TypedResults.Ok(game.ToView());
        throw status.State == IndexState.Live
            ? new ProblemException(404, "no-such-game", $"There is no {kind} {id} in the confirmed blocks.")
            : Unavailable("index-behind", $"The index lacks {kind} {id}, and is behind the chain. Try again.");
    }

    private static async Task<Ok<Leaderboard>> RankAsync(
        GameIndexSource source,
        [Description($"{Kinds}; all but the arcade by default.")] string? kind,
        [Description($"{Tokens} It ranks by net winnings in that token.")] string? token,
        [Description(Limits)] int? limit,
        CancellationToken cancellationToken)
    {
        var query = new LeaderboardQuery
        {
            Kind = kind == Staked ? null : kind,
            Token = TokenOf(token),
            Limit = limit ?? DefaultLimit,
        };
        var index = await source.GetAsync(cancellationToken);
        var status = await index.GetStatusAsync(cancellationToken);
        var standings = await index.GetLeaderboardAsync(query, cancellationToken);
        var asset = standings is [var first, ..] ? first.Asset?.ToView() : null;
        return TypedResults.Ok(new Leaderboard([.. standings.Select(GameViews.ToView)], asset, status.ToView()));
    }

    // A misspelt filter would give a list that looks right.
    private static RouteHandlerBuilder Takes(this RouteHandlerBuilder route, params string[] names) =>
        route.AddEndpointFilter((context, next) =>
            context.HttpContext.Request.Query.Keys.All(key => names.Contains(key, StringComparer.OrdinalIgnoreCase))
                ? next(context)
                : throw ProblemException.Invalid($"This route takes no parameter but {string.Join(", ", names)}."));

    private static Address? TokenOf(string? text) => "eth".Equals(text, StringComparison.OrdinalIgnoreCase)
        ? Address.NativeAsset
        : AddressOf(text, "The token must be an address, or eth.");

    private static Address? AddressOf(string? text, string complaint) =>
        text is null ? null
        : Address.TryParse(text, out var address) ? (Address?)address
        : throw ProblemException.Invalid(complaint);

    private static GameListState? StateOf(string? text) => text switch
    {
        null => null,
        "joinable" => GameListState.Joinable,
        "open" => GameListState.Open,
        "playing" => GameListState.Playing,
        "finished" => GameListState.Finished,
        _ => throw ProblemException.Invalid("The state must be one of joinable, open, playing, finished."),
    };

    private static ProblemException Unavailable(string code, string detail) =>
        new(503, code, detail) { RetryAfter = TimeSpan.FromSeconds(1) };

    // The index words what is wrong with a query for people, and names no parameter of its own then.
    private static async ValueTask<object?> ExplainAsync(
        EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        try
        {
            return await next(context);
        }
        catch (ArgumentException error) when (error.ParamName is null)
        {
            throw ProblemException.Invalid(error.Message);
        }
    }
}
