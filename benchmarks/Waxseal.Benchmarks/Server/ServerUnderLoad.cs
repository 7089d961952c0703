using System.Diagnostics;

namespace Waxseal.Benchmarks.Server;

/// <summary>The built server as a process of its own, with its default settings and its own chain.</summary>
internal sealed class ServerUnderLoad : IDisposable
{
    public const string Token = "a-token-for-the-benchmark";

    private const string Greeting = "Waxseal is at ";

    private readonly Process _process;

    private ServerUnderLoad(Process process) => _process = process;

    public Uri Url { get; private set; } = null!;

    public TimeSpan ProcessorTime
    {
        get
        {
            _process.Refresh();
            return _process.TotalProcessorTime;
        }
    }

    public static async Task<ServerUnderLoad> StartAsync(string home, string? postgres)
    {
        var start = new ProcessStartInfo("dotnet", ["dist/server/waxseal-server.dll", "--urls", "http://127.0.0.1:0"])
        {
            RedirectStandardOutput = true,
        };

        // The user's own chain, database or collector must not get this load.
        foreach (var name in start.Environment.Keys.Where(IsSetting).ToList())
            start.Environment.Remove(name);
        start.Environment["WAXSEAL_HOME"] = home;
        start.Environment["WAXSEAL_API_TOKEN"] = Token;
        start.Environment["WAXSEAL_POSTGRES"] = postgres;

        var server = new ServerUnderLoad(Process.Start(start)!);
        if (await server._process.StandardOutput.ReadLineAsync() is not { } line)
            throw new InvalidOperationException("The server did not start. Run this with `npm run bench -- server`.");
        server.Url = new(line[Greeting.Length..]);
        return server;

        static bool IsSetting(string name) => name.Split('_') is ["WAXSEAL" or "OTEL", not "ANVIL", ..];
    }

    /// <summary>The most resident memory, in MiB, until some work is done.</summary>
    public async Task<double> PeakMemoryAsync(Task work)
    {
        for (var peak = 0L; ; await Task.WhenAny(work, Task.Delay(250)))
        {
            _process.Refresh();
            peak = Math.Max(peak, _process.WorkingSet64);
            if (work.IsCompleted)
                return peak / 1048576.0;
        }
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
