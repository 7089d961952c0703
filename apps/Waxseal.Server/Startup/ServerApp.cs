using System.Runtime.InteropServices;

namespace Waxseal.Server.Startup;

/// <summary>Runs the server from its command line to its exit code.</summary>
internal static class ServerApp
{
    public static async Task<int> RunAsync(
        string[] args,
        ServerHost host,
        Action<IServiceCollection> addFeatures,
        Action<IEndpointRouteBuilder> mapFeatures)
    {
        var stop = new TaskCompletionSource();
        using var onCtrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        var options = new ServerOptions();
        var settings = new ServerSettings(options, options.Command.Parse(args), host.Environment);
        await using var server = await RunningServer.StartAsync(
            settings, new ServerLog(host.Log, settings), addFeatures, mapFeatures, default);
        host.Output.WriteLine($"Waxseal is at {server.Urls[0]}");
        await stop.Task;
        return 0;

        void Interrupt(PosixSignalContext signal) => signal.Cancel = stop.TrySetResult();
    }
}
