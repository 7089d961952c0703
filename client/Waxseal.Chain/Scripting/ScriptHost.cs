using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

/// <summary>The process that a script runs in. As a logger, it shows progress and warnings on stderr.</summary>
internal sealed record ScriptHost(
    Func<string, string?> Variable, string WorkingDirectory, TextWriter Out, TextWriter Error) : ILogger
{
    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
            Tell($"{(logLevel >= LogLevel.Warning ? "warning: " : "")}{formatter(state, exception)}");
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    /// <summary>Writes a line to stderr. It may quote a contract, which must not drive the terminal.</summary>
    public void Tell(string line) => Error.WriteLine(string.Concat(line.Select(c => char.IsControl(c) ? ' ' : c)));
}
