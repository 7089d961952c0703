using Microsoft.Extensions.DependencyInjection;
using Waxseal.Client;
using Waxseal.Hosting;
using Waxseal.Server.Startup;

namespace Waxseal.Server.Tests.Support;

/// <summary>The whole server in this process, on a real Kestrel.</summary>
internal sealed class TestServer : ServerFixture
{
    private RunningServer? _running;

    /// <summary>Has the last word on the services, as for a clock.</summary>
    public Action<IServiceCollection>? ConfigureServices { get; set; }

    public IServiceProvider Services => _running!.Services;

    public Uri RpcUrl => _running!.Backend.RpcUrl;

    /// <summary>The server's own connection, with its key.</summary>
    public Task<WaxsealConnection> ConnectionAsync() =>
        Services.GetRequiredService<WaxsealConnector>().GetConnectionAsync();

    public override async Task StartAsync()
    {
        var options = new ServerOptions();
        var settings = new ServerSettings(
            options, options.Command.Parse(AllArguments), new Dictionary<string, string>(Variables));
        _running = await RunningServer.StartAsync(
            settings,
            new ServerLog(Writer, settings),
            services =>
            {
                Program.AddFeatures(services);
                ConfigureServices?.Invoke(services);
            },
            Program.MapFeatures,
            CancellationToken.None);
        Url = new Uri(_running.Urls[0]);
    }

    public override async Task StopAsync()
    {
        if (Interlocked.Exchange(ref _running, null) is { } running)
            await running.DisposeAsync();
    }
}
