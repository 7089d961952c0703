using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Waxseal.Benchmarks.Batches;

/// <summary>One run of a program that prints a JSON object, timed from its start to its exit.</summary>
internal sealed record TimedProcess(double Seconds, double CpuSeconds, double PeakMebibytes, JsonNode Result)
{
    private static readonly TimeSpan SampleInterval = TimeSpan.FromMilliseconds(25);

    public static Task<TimedProcess> RunAsync(string program, params string[] arguments) =>
        RunAsync([], program, arguments);

    public static async Task<TimedProcess> RunAsync(
        Dictionary<string, string> environment, string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var exit = process.WaitForExitAsync();

        // The system keeps both totals, but only while the process lives.
        var (peak, cpu) = (0L, 0.0);
        while (await Task.WhenAny(exit, Task.Delay(SampleInterval)) != exit)
        {
            var sample = Sample(process);
            (peak, cpu) = (Math.Max(peak, sample.PeakBytes), Math.Max(cpu, sample.CpuSeconds));
        }

        var seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? new TimedProcess(seconds, cpu, peak / (double)(1 << 20), JsonNode.Parse(await output)!)
            : throw new InvalidOperationException($"{program} exited with {process.ExitCode}: {await output}");
    }

    private static (long PeakBytes, double CpuSeconds) Sample(Process process)
    {
        try
        {
            process.Refresh();
            return (Math.Max(process.PeakWorkingSet64, process.WorkingSet64), process.TotalProcessorTime.TotalSeconds);
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            return default;
        }
    }
}
