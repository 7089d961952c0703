using System.Diagnostics;

namespace Waxseal.Tests.Support;

/// <summary>Etherscan and Sourcify on loopback, with a real compiler behind them. See explorer.mjs.</summary>
public sealed class StandInExplorer : IAsyncDisposable
{
    public const string ApiKey = "TEST&KEY-7";

    private readonly Process _process;

    private StandInExplorer(Process process, string port)
    {
        _process = process;
        Variables = new Dictionary<string, string>
        {
            ["ETHERSCAN_API_KEY"] = ApiKey,
            ["WAXSEAL_ETHERSCAN_URL"] = $"http://127.0.0.1:{port}/v2/api",
            ["WAXSEAL_SOURCIFY_URL"] = $"http://127.0.0.1:{port}/server",
        };
    }

    /// <summary>What sends the tool or a script here.</summary>
    public IReadOnlyDictionary<string, string> Variables { get; }

    public static async Task<StandInExplorer> StartAsync(string repository, Uri node)
    {
        var script = Path.Combine(repository, "tests", "Waxseal.Tests.Support", "explorer.mjs");
        var process = Process.Start(new ProcessStartInfo("node", [script, node.ToString(), ApiKey])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        return new(
            process,
            await process.StandardOutput.ReadLineAsync()
                ?? throw new InvalidOperationException("The explorer did not start."));
    }

    public async ValueTask DisposeAsync()
    {
        _process.StandardInput.Close();
        await _process.WaitForExitAsync();
        _process.Dispose();
    }
}
