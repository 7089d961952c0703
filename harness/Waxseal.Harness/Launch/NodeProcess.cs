using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace Waxseal.Harness.Launch;

/// <summary>A node's process, tied to the life of this one by the operating system.</summary>
internal sealed partial class NodeProcess : IAsyncDisposable
{
    /// <summary>
    /// Runs the node, and kills it when standard input closes, which the kernel does however this process ends.
    /// The shell lets go of the output pipes, so that their end means that the node has ended. Children are killed
    /// too, since the program may be only a launcher, as the one that npm puts on PATH is.
    /// </summary>
    private const string Supervisor = """
        "$@" </dev/null &
        node=$!
        trap '' INT QUIT HUP TERM
        exec >/dev/null 2>&1
        end() {
          for child in $(cat /proc/"$1"/task/*/children || pgrep -P "$1"); do end "$child"; done
          kill -9 "$1"
        }
        read -r line
        end "$node"
        wait "$node"
        """;

    private const int LinesKept = 12;

    private readonly NodeKind kind;
    private readonly Process process;
    private readonly Queue<string> errorLines = new();
    private readonly TaskCompletionSource<Uri> listening = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lazy<Task> stopping;

    private NodeProcess(NodeKind kind, Process process)
    {
        this.kind = kind;
        this.process = process;
        stopping = new Lazy<Task>(StopAsync);
        Ended = Task.WhenAll(ReadLines(process.StandardOutput, OnOutput), ReadLines(process.StandardError, OnError));
        // Releases the supervisor at once, before the system can give the node's id to another process.
        Ended.ContinueWith(_ => stopping.Value, TaskScheduler.Default);
    }

    public Task Ended { get; }

    /// <summary>The nodes report a taken port too, but Hardhat does so with a stack trace.</summary>
    public static void EnsurePortIsFree(int port)
    {
        if (port == 0)
            return;
        try
        {
            using var probe = new TcpListener(IPAddress.Loopback, port);
            probe.Start();
        }
        catch (SocketException error)
        {
            var problem = error.SocketErrorCode == SocketError.AddressAlreadyInUse ? "is in use" : "is not available";
            throw new NodeException($"Port {port} {problem}. Choose another, or stop what listens there.", error);
        }
    }

    public static NodeProcess Start(NodeCommand command)
    {
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo(command.Executable, command.Arguments)
            : new ProcessStartInfo("/bin/sh", ["-c", Supervisor, "sh", command.Executable, .. command.Arguments]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.CreateNoWindow = true;
        // It would add hosts to listen on.
        start.Environment.Remove("ANVIL_IP_ADDR");
        try
        {
            var process = Process.Start(start)!;
            if (OperatingSystem.IsWindows())
                WindowsJob.Adopt(process);
            return new NodeProcess(command.Kind, process);
        }
        catch (Win32Exception error)
        {
            throw new NodeException(
                $"{command.Kind} could not be run from {command.Executable}: {error.Message}", error);
        }
    }

    public async Task<Uri> WaitForUrlAsync(TimeSpan timeout, CancellationToken cancellationToken)
    {
        try
        {
            await Task.WhenAny(listening.Task, Ended).WaitAsync(timeout, cancellationToken).ConfigureAwait(false);
        }
        catch (TimeoutException error)
        {
            throw new NodeException($"{kind} did not start within {timeout.TotalSeconds} s. {Describe()}", error);
        }

        return listening.Task.IsCompleted
            ? await listening.Task.ConfigureAwait(false)
            : throw new NodeException($"{kind} did not start. {Describe()}");
    }

    public string Describe()
    {
        var state = Ended.IsCompleted ? "Its process has ended" : "Its process is running";
        lock (errorLines)
            return errorLines.Count == 0 ? $"{state}." : $"{state}, and said: {string.Join('\n', errorLines)}";
    }

    public ValueTask DisposeAsync() => new(stopping.Value);

    /// <summary>Reading a pipe blocks a thread on some systems, so it gets one outside the thread pool.</summary>
    private static Task ReadLines(StreamReader reader, Action<string> onLine) => Task.Factory.StartNew(
        () =>
        {
            while (reader.ReadLine() is { } line)
                onLine(line);
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    [GeneratedRegex(@"^Listening on (127\.0\.0\.1:\d+)")]
    private static partial Regex ListeningLine();

    private void OnOutput(string line)
    {
        if (!listening.Task.IsCompleted && ListeningLine().Match(line) is { Success: true } match)
            listening.SetResult(new Uri($"http://{match.Groups[1].Value}"));
    }

    private void OnError(string line)
    {
        if (string.IsNullOrWhiteSpace(line))
            return;
        lock (errorLines)
        {
            errorLines.Enqueue(line.Trim());
            if (errorLines.Count > LinesKept)
                errorLines.Dequeue();
        }
    }

    private async Task StopAsync()
    {
        if (OperatingSystem.IsWindows())
            process.Kill(entireProcessTree: true);
        else
            process.StandardInput.Close();
        await process.WaitForExitAsync().ConfigureAwait(false);
        await Ended.ConfigureAwait(false);
        process.Dispose();
    }
}
