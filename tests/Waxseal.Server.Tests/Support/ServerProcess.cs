using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Waxseal.Server.Tests.Support;

/// <summary>The server as a child process, which can be killed.</summary>
internal sealed partial class ServerProcess : ServerFixture
{
    private Process? _process;

    public int Id => _process!.Id;

    /// <summary>Of the last run that ended.</summary>
    public int? ExitCode { get; private set; }

    public override async Task StartAsync()
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Program).Assembly.Location, .. AllArguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, _) in Server.Startup.Variables.All)
            start.Environment.Remove(name);
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;

        var listening = new TaskCompletionSource<Uri>(TaskCreationOptions.RunContinuationsAsynchronously);
        _process = Process.Start(start)!;
        _process.ErrorDataReceived += (_, line) => Writer.WriteLine(line.Data);
        _process.OutputDataReceived += (_, line) =>
        {
            Writer.WriteLine(line.Data);
            if (Address().Match(line.Data ?? "") is { Success: true } match)
                listening.TrySetResult(new Uri(match.Groups[1].Value));
        };
        _process.BeginErrorReadLine();
        _process.BeginOutputReadLine();
        await Task.WhenAny(listening.Task, _process.WaitForExitAsync()).WaitAsync(TimeSpan.FromMinutes(3));
        if (!listening.Task.IsCompleted)
        {
            await WaitForExitAsync();
            throw new InvalidOperationException($"The server ended with {ExitCode}.\n{Log}");
        }

        Url = await listening.Task;
    }

    /// <summary>Ends the server alone, with no warning, as a crash would.</summary>
    public Task KillAsync()
    {
        _process?.Kill();
        return WaitForExitAsync();
    }

    /// <summary>Asks it to stop, as a service manager would.</summary>
    public override async Task StopAsync()
    {
        if (_process is { HasExited: false } && !OperatingSystem.IsWindows())
        {
            using var signal = Process.Start("/bin/sh", ["-c", $"kill {Id.ToString(CultureInfo.InvariantCulture)}"]);
            await Task.WhenAny(_process.WaitForExitAsync(), Task.Delay(TimeSpan.FromSeconds(30)));
        }

        await KillAsync();
    }

    public async Task WaitForExitAsync()
    {
        using var process = Interlocked.Exchange(ref _process, null);
        if (process is null)
            return;
        await process.WaitForExitAsync();
        ExitCode = process.ExitCode;
    }

    [GeneratedRegex(@"^Waxseal is at (http://\S+)")]
    private static partial Regex Address();
}
