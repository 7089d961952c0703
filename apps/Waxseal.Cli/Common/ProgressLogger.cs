using Microsoft.Extensions.Logging;

namespace Waxseal.Cli.Common;

/// <summary>Shows the client's information and warnings as progress on stderr.</summary>
internal sealed class ProgressLogger(Output output) : ILogger
{
    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        if (logLevel >= LogLevel.Warning)
            output.Warn(formatter(state, exception));
        else if (IsEnabled(logLevel))
            output.Progress(formatter(state, exception));
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;
}
