using System.Globalization;
using Microsoft.Extensions.Logging;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>What happened in one run, in order, with the virtual time of each line.</summary>
internal sealed class Trace(VirtualTime time, LogLevel level)
{
    private readonly List<string> _lines = [];

    public static string Stamp(TimeSpan elapsed) => elapsed.ToString(@"h\:mm\:ss\.f", CultureInfo.InvariantCulture);

    public void Add(string who, string what) => _lines.Add($"{Stamp(time.Elapsed)}  {who,-7} {what}");

    public ILogger LoggerFor(string who) => new Logger(this, who, level);

    public override string ToString() => string.Join(Environment.NewLine, _lines);

    private sealed class Logger(Trace trace, string who, LogLevel level) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= level;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? error, Func<TState, Exception?, string> format)
        {
            if (IsEnabled(logLevel))
                trace.Add(who, $"\"{format(state, error)}\"");
        }
    }
}
