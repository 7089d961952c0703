using Microsoft.AspNetCore.HttpOverrides;
using Waxseal.Hosting;

namespace Waxseal.Server.Startup;

/// <summary>A server that is listening. Disposing stops it, and then its chain and stores.</summary>
internal sealed class RunningServer : IAsyncDisposable
{
    private WebApplication? _app;

    private RunningServer(Backend backend) => Backend = backend;

    public Backend Backend { get; }

    public IServiceProvider Services => _app!.Services;

    public IReadOnlyList<string> Urls => [.. _app!.Urls];

    public static async Task<RunningServer> StartAsync(
        ServerSettings settings,
        ServerLog log,
        Action<IServiceCollection> addFeatures,
        Action<IEndpointRouteBuilder> mapFeatures,
        CancellationToken cancellationToken)
    {
        var builder = NewBuilder(settings, log);
        var server = new RunningServer(new Backend(settings, log.CreateLogger("Waxseal")));
        try
        {
            await server.Backend.OpenAsync(cancellationToken);
            server.Backend.Register(builder.Services);
            addFeatures(builder.Services);
            var app = server._app = builder.Build();
            await app.Services.GetRequiredService<WaxsealConnector>().GetConnectionAsync(cancellationToken);

            if (settings.Listening.Proxies.Count > 0)
                app.UseForwardedHeaders(ForwardingOf(settings.Listening));
            app.UseSecurityHeaders();
            app.Use(Problems.HandleAsync);
            app.UseRouting();
            app.UseRateLimiter();
            app.UseRouteGuards();
            Monitoring.Map(app);
            app.MapOpenApi();
            mapFeatures(app);
            await app.StartAsync(cancellationToken);
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            if (_app is not null)
            {
                await using (_app)
                    await _app.StopAsync();
            }
        }
        finally
        {
            await Backend.DisposeAsync();
        }
    }

    // An empty builder, so that no appsettings.json or ASPNETCORE_ variable can open a port or trust a proxy unseen.
    private static WebApplicationBuilder NewBuilder(ServerSettings settings, ServerLog log)
    {
        var builder = WebApplication.CreateEmptyBuilder(new()
        {
            ApplicationName = typeof(RunningServer).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.WebHost.UseKestrelCore().UseUrls([.. settings.Listening.Urls]).ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = Guards.BodyLimit;
            kestrel.Limits.MaxConcurrentConnections = 10_000;
            kestrel.Limits.RequestHeadersTimeout = TimeSpan.FromSeconds(15);
        });
        builder.Logging.AddProvider(log).SetMinimumLevel(settings.LogLevel);

        var services = builder.Services;
        services.AddSingleton<IHostLifetime, NoSignals>();
        services.Configure<HostOptions>(host =>
            (host.ShutdownTimeout, host.ServicesStopConcurrently) = (TimeSpan.FromSeconds(10), true));
        services.AddRouting().Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(JsonBody.Configure);
        services.AddOpenApi(ApiDescription.Configure);
        Monitoring.Register(builder, settings);
        RateLimits.Register(services, settings);
        KeyRing.Register(services);
        return builder;
    }

    private static ForwardedHeadersOptions ForwardingOf(Listening listening)
    {
        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
            ForwardLimit = null,
        };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var range in listening.Proxies)
            options.KnownIPNetworks.Add(range);
        return options;
    }
}
