using Waxseal.Server.Games;
using Waxseal.Server.Startup;

namespace Waxseal.Server;

/// <summary>Names the server's features. <see cref="ServerApp"/> does the rest.</summary>
internal static class Program
{
    public static void AddFeatures(IServiceCollection services)
    {
        services.AddGames();
    }

    public static void MapFeatures(IEndpointRouteBuilder routes)
    {
        routes.MapGames();
    }

    private static Task<int> Main(string[] args) =>
        ServerApp.RunAsync(args, ServerHost.OfThisProcess(), AddFeatures, MapFeatures);
}
