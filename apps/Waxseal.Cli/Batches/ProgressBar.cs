using System.Diagnostics;
using System.Globalization;
using Waxseal.Cli.Common;
using Waxseal.Client.Decisions.Batches;

namespace Waxseal.Cli.Batches;

/// <summary>Shows the work on a batch at a terminal, redrawing a few times a second.</summary>
internal sealed class ProgressBar(Output output) : IProgress<BatchProgress>
{
    private const int Width = 24;

    private static readonly TimeSpan RedrawInterval = TimeSpan.FromMilliseconds(100);

    private readonly Lock _lock = new();
    private BatchStage? _stage;
    private long _drawnAt;

    public void Report(BatchProgress value)
    {
        lock (_lock)
        {
            if (value.Stage == _stage && Stopwatch.GetElapsedTime(_drawnAt) < RedrawInterval)
                return;
            (_stage, _drawnAt) = (value.Stage, Stopwatch.GetTimestamp());
            output.Status(Draw(value));
        }
    }

    private static string Draw(BatchProgress progress)
    {
        var bar = progress.Fraction is { } fraction
            ? $"[{new string('#', (int)(fraction * Width)),-Width}] {(int)(fraction * 100),3}%  "
            : "";
        return string.Create(CultureInfo.InvariantCulture, $"{progress.Stage} {bar}{progress.Rows:N0} rows");
    }
}
