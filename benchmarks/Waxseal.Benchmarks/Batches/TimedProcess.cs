using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Waxseal.Benchmarks.Batches;

/// <summary>One run of a program that prints a JSON object, timed from its start to its exit.</summary>
internal sealed record TimedProcess(double Seconds, double PeakMebibytes, JsonNode Result)
{
    private static readonly TimeSpan SampleInterval = TimeSpan.FromMilliseconds(25);

    public static async Task<TimedProcess> RunAsync(string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEndAsync();
        var exit = process.WaitForExitAsync();

        // The system keeps the high-water mark, but only while the process lives.
        var peak = 0L;
        while (await Task.WhenAny(exit, Task.Delay(SampleInterval)) != exit)
            peak = Math.Max(peak, PeakOf(process));

        var seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? new TimedProcess(seconds, peak / (double)(1 << 20), JsonNode.Parse(await output)!)
            : throw new InvalidOperationException($"{program} exited with {process.ExitCode}: {await output}");
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            return 0;
        }
    }
}
