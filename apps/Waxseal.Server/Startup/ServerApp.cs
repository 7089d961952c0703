using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text.Json;
using Waxseal.Client;
using Waxseal.Client.Chain;
using Waxseal.Harness;

namespace Waxseal.Server.Startup;

/// <summary>Runs the server from its command line to its exit code, which means what the CLI's does.</summary>
internal static class ServerApp
{
    private const int Failed = 1;
    private const int BadInput = 2;
    private const int NodeUnreachable = 3;

    public static async Task<int> RunAsync(
        string[] args,
        ServerHost host,
        Action<IServiceCollection> addFeatures,
        Action<IEndpointRouteBuilder> mapFeatures)
    {
        var options = new ServerOptions();
        var parsed = options.Command.Parse(args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count == 0 && parsed.Action is not null)
            return Banner.PrintHelp(parsed, host.Output);

        using var stop = new CancellationTokenSource();
        using var onCtrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        ServerLog? log = null;
        try
        {
            RefuseErrors(parsed);
            var settings = new ServerSettings(options, parsed, host.Environment);
            log = new ServerLog(host.Log, settings);
            await using var server = await RunningServer.StartAsync(
                settings, log, addFeatures, mapFeatures, stop.Token);
            Banner.Print(server, settings, host.Output);
            await WaitForStopAsync(server, stop.Token);
            return 0;
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            return 0;
        }
        catch (Exception error) when (Describe(error) is var (code, message))
        {
            await host.Log.WriteLineAsync(log?.Redact(message) ?? message);
            return code;
        }
        catch (Exception error) when (log is not null)
        {
            log.CreateLogger("Waxseal").LogCritical(error, "The server failed.");
            return Failed;
        }

        // The first signal lets requests finish; a second one ends the process at once.
        void Interrupt(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            _ = stop.CancelAsync();
        }
    }

    // The parser's own message would quote a stray word, which may be a key.
    private static void RefuseErrors(ParseResult parsed)
    {
        var problem = parsed.UnmatchedTokens switch
        {
            [['-', '-', ..] option, ..] => $"There is no option {option.Split('=', ':')[0]}.",
            [_, ..] => "The server takes only options, such as --urls.",
            _ => parsed.Errors is [var first, ..] ? first.Message : null,
        };
        if (problem is not null)
            throw new ArgumentException($"{problem} See --help.");
    }

    private static async Task WaitForStopAsync(RunningServer server, CancellationToken signal)
    {
        var lifetime = server.Services.GetRequiredService<IHostApplicationLifetime>();
        using var either = CancellationTokenSource.CreateLinkedTokenSource(signal, lifetime.ApplicationStopping);
        var stopping = Task.Delay(Timeout.Infinite, either.Token);

        // Ctrl-C reaches the node too, and its end may be seen first.
        await Task.WhenAny(stopping, server.Backend.Failure);
        await Task.WhenAny(stopping, Task.Delay(TimeSpan.FromMilliseconds(500), CancellationToken.None));
        if (!signal.IsCancellationRequested)
        {
            throw new WaxsealException(server.Backend.Failure.IsCompleted
                ? $"{await server.Backend.Failure} Start the server again; nothing that it confirmed is lost."
                : "The server stopped, since one of its background services failed.");
        }
    }

    private static (int Code, string Message)? Describe(Exception error) => error switch
    {
        NodeUnreachableException => (NodeUnreachable, error.Message),
        MainnetGuardException => (BadInput, $"{error.Message} To do so, pass --allow-mainnet-writes."),
        VaultKeyException { IsUnencrypted: true } =>
            (Failed, $"{error.Message} Run `waxseal vault encrypt`, or unset WAXSEAL_VAULT_KEY."),
        VaultKeyException when !error.Message.Contains(ServerKey.FileName, StringComparison.Ordinal) =>
            (Failed, $"{error.Message} The key is read from WAXSEAL_VAULT_KEY."),
        WaxsealException or NodeException => (Failed, error.Message),
        IOException { InnerException: Microsoft.AspNetCore.Connections.AddressInUseException } =>
            (BadInput, $"{error.Message} Choose another with --urls."),
        System.Net.Sockets.SocketException => (BadInput, $"Cannot listen where --urls says: {error.Message}."),
        ArgumentException { ParamName: { } name } => (BadInput, error.Message.Split($" (Parameter '{name}')")[0]),
        FormatException or ArgumentException or JsonException or InvalidDataException or IOException
            or UnauthorizedAccessException => (BadInput, error.Message),
        _ => null,
    };
}
