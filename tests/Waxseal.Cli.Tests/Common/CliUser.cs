using System.Diagnostics;
using System.Text;
using Waxseal.Cli.Common;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Common;

/// <summary>Someone at a command line, with a working folder, a home and an environment of their own.</summary>
internal sealed class CliUser : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<CliRun> _runs = [];

    public CliUser() => Environment["WAXSEAL_HOME"] = Home;

    public Dictionary<string, string> Environment { get; } = [];

    public string Home => PathOf("home");

    /// <summary>What each run reads from stdin.</summary>
    public byte[] Stdin { get; set; } = [];

    /// <summary>Whether in-process runs behave as they do at a terminal.</summary>
    public bool AtTerminal { get; set; }

    /// <summary>Changes what an in-process run takes from its process.</summary>
    public Func<CliHost, CliHost> AdjustHost { get; init; } = host => host;

    /// <summary>The tool's assembly, to be run by <c>dotnet</c>.</summary>
    public static string ToolPath => typeof(CliApp).Assembly.Location;

    public string PathOf(string name) => _folder.PathOf(name);

    /// <summary>Points the user at a node, with a key if one is given, and at the contracts of a record.</summary>
    public CliUser On(Uri node, string? privateKey = null, DeployedChainTest? deployed = null)
    {
        Environment["WAXSEAL_RPC_URL"] = node.ToString();
        if (privateKey is not null)
            Environment["WAXSEAL_PRIVATE_KEY"] = privateKey;
        deployed?.CopyRecordTo(Home);
        return this;
    }

    public CliUser Typing(string text)
    {
        Stdin = Encoding.UTF8.GetBytes(text);
        return this;
    }

    /// <summary>Runs a command in this process, to its end.</summary>
    public Task<CliResult> RunAsync(params string[] args) => Start(args).Completion;

    /// <summary>Runs a command with --json, which must succeed, and returns the object that it prints.</summary>
    public async Task<System.Text.Json.Nodes.JsonNode> JsonAsync(params string[] args) =>
        (await RunAsync([.. args, "--json"])).ShouldSucceed().Json;

    /// <summary>Starts a command in this process.</summary>
    public CliRun Start(params string[] args)
    {
        var (stdout, stderr, interrupt) = (new CapturedStream(), new CapturedStream(), new CancellationTokenSource());
        var host = new CliHost
        {
            Environment = new Dictionary<string, string>(Environment).GetValueOrDefault,
            WorkingDirectory = _folder.Path,
            Stdin = new MemoryStream(Stdin),
            Stdout = stdout,
            Stderr = stderr,
            IsTerminal = AtTerminal,
            CanRedraw = AtTerminal,
        };
        var exit = Task.Run(() => CliApp.RunAsync(args, AdjustHost(host), interrupt.Token));
        return Track(new CliRun(exit, stdout, stderr, interrupt.Cancel));
    }

    /// <summary>Starts a command as a process of its own, whose <see cref="CliRun.Stop"/> kills it outright.</summary>
    public CliRun StartProcess(params string[] args)
    {
        var start = new ProcessStartInfo("dotnet", [ToolPath, .. args])
        {
            WorkingDirectory = _folder.Path,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        string[] inherited = ["WAXSEAL_RPC_URL", "WAXSEAL_PRIVATE_KEY", "DEPLOYER_PRIVATE_KEY", "HARDHAT_NETWORK"];
        foreach (var name in inherited)
            start.Environment.Remove(name);
        foreach (var (name, value) in Environment)
            start.Environment[name] = value;

        var process = Process.Start(start)!;
        var (stdout, stderr, stdin) = (new CapturedStream(), new CapturedStream(), Stdin);
        return Track(new CliRun(RunToExitAsync(), stdout, stderr, process.Kill) { ProcessId = process.Id });

        async Task<int> RunToExitAsync()
        {
            var copying = Task.WhenAll(
                process.StandardOutput.BaseStream.CopyToAsync(stdout),
                process.StandardError.BaseStream.CopyToAsync(stderr));
            await using (var input = process.StandardInput.BaseStream)
                await input.WriteAsync(stdin);
            await Task.WhenAll(copying, process.WaitForExitAsync());
            return process.ExitCode;
        }
    }

    public void Dispose()
    {
        foreach (var run in _runs.Where(run => !run.Completion.IsCompleted))
        {
            run.Stop();
            Task.WaitAny([run.Completion], TimeSpan.FromSeconds(30));
        }

        _folder.Dispose();
    }

    private CliRun Track(CliRun run)
    {
        lock (_runs)
            _runs.Add(run);
        return run;
    }
}
