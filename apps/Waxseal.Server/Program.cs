using Waxseal.Server.Games;
using Waxseal.Server.Pages;
using Waxseal.Server.Sponsoring;
using Waxseal.Server.Startup;
using Waxseal.Server.Trails;
using Waxseal.Server.Visitors;

namespace Waxseal.Server;

/// <summary>Names the server's features. <see cref="ServerApp"/> does the rest.</summary>
internal static class Program
{
    public static void AddFeatures(IServiceCollection services)
    {
        services.AddGames();
        services.AddSponsoring();
        services.AddVisitors();
        services.AddPages();
        services.AddTrails();
    }

    public static void MapFeatures(IEndpointRouteBuilder routes)
    {
        routes.MapGames();
        routes.MapSponsoring();
        routes.MapPages();
        routes.MapTrails();
    }

    private static Task<int> Main(string[] args) =>
        ServerApp.RunAsync(args, ServerHost.OfThisProcess(), AddFeatures, MapFeatures);
}
