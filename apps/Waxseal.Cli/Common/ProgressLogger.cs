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
            output.Warn(WithHint(formatter(state, exception), exception));
        else if (IsEnabled(logLevel))
            output.Progress(WithHint(formatter(state, exception), exception));
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    private static string WithHint(string message, Exception? cause) =>
        cause is not null && Hints.For(cause) is { } hint ? $"{message} {hint}" : message;
}
