using Microsoft.AspNetCore.Antiforgery;

namespace Waxseal.Server.Visitors;

internal static class VisitorsFeature
{
    public static IServiceCollection AddVisitors(this IServiceCollection services) => services
        .AddSingleton<IAntiforgeryAdditionalDataProvider, FormBinding>()
        .AddSingleton<VisitorSecrets>()
        .AddSingleton<VisitorStore>()
        .AddSingleton<VisitorWorker>()
        .AddSingleton<WebArcade>()
        .AddHostedService(provider => provider.GetRequiredService<VisitorWorker>());
}
