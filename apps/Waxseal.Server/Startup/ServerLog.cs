using System.Diagnostics;
using System.Globalization;
using System.Text;
using Waxseal.Client;

namespace Waxseal.Server.Startup;

/// <summary>
/// Writes a line for each event. A library's exception may quote what it was given, so only its type and its stack are
/// written, and a configured secret is blanked wherever it turns up.
/// </summary>
internal sealed class ServerLog(TextWriter writer, ServerSettings settings) : ILoggerProvider
{
    /// <summary>Blanking anything shorter would garble ordinary words.</summary>
    private const int ShortestSecret = 8;

    private static readonly TimeSpan RepeatInterval = TimeSpan.FromSeconds(10);

    private readonly TextWriter _writer = TextWriter.Synchronized(writer);
    private readonly HashSet<string> _recent = [];
    private long _recentSince;

    private readonly string[] _secrets =
    [
        .. settings.Environment
            .Where(variable => variable.Key is "WAXSEAL_API_TOKEN" or "WAXSEAL_POSTGRES" or "WAXSEAL_VAULT_KEY"
                or SigningKeys.PasswordVariable || SigningKeys.Variables.Contains(variable.Key))
            .Select(variable => variable.Value.Trim())
            .Concat(settings.RpcUrls.SelectMany(url => new[] { url.PathAndQuery, url.UserInfo }))
            .Where(secret => secret.Length >= ShortestSecret),

        // A node that rejects its key may quote that part of the URL alone.
        .. settings.RpcUrls
            .SelectMany(url => $"{url.PathAndQuery}/{url.UserInfo}".Split('/', '?', '&', '=', ':'))
            .Where(part => part.Length >= 2 * ShortestSecret),
    ];

    public ILogger CreateLogger(string categoryName) => new Logger(this, LevelOf(categoryName));

    /// <summary>The text without the configured secrets.</summary>
    public string Redact(string text) =>
        _secrets.Aggregate(text, (rest, secret) => rest.Replace(secret, "(hidden)", StringComparison.Ordinal));

    public void Dispose()
    {
    }

    // Below a warning, the framework logs each request's path, which holds an entry's id. The host's own failures
    // are thrown as well, and reported once, in plain words.
    private LogLevel LevelOf(string category) =>
        category.StartsWith("Waxseal", StringComparison.Ordinal) ? settings.LogLevel
        : category == "Microsoft.Extensions.Hosting.Internal.Host" ? LogLevel.Critical
        : category.StartsWith("Microsoft.AspNetCore.DataProtection", StringComparison.Ordinal) ? LogLevel.Error
        : category == "Microsoft.AspNetCore.Hosting.Diagnostics" ? LogLevel.None
        : (LogLevel)Math.Max((int)settings.LogLevel, (int)LogLevel.Warning);

    private void Write(LogLevel level, string message, Exception? error)
    {
        var text = Redact(error is null ? message : $"{message} {SafeMessage.Of(error)}");
        if (level >= LogLevel.Warning && IsRepeat(text))
            return;

        var line = new StringBuilder().Append(CultureInfo.InvariantCulture, $"{DateTime.UtcNow:s}Z {level}: ");

        // A line break in a user's text would let it pass for another event.
        foreach (var letter in text)
            line.Append(char.IsControl(letter) ? ' ' : letter);
        if (error is not (null or WaxsealException))
            line.AppendLine().Append(error.StackTrace);
        _writer.WriteLine(line.ToString());
    }

    // In an outage every request fails with the same line.
    private bool IsRepeat(string text)
    {
        lock (_recent)
        {
            if (_recent.Count == 0 || Stopwatch.GetElapsedTime(_recentSince) > RepeatInterval)
            {
                _recent.Clear();
                _recentSince = Stopwatch.GetTimestamp();
            }

            return !_recent.Add(text);
        }
    }

    private sealed class Logger(ServerLog log, LogLevel least) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= least && logLevel != LogLevel.None;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            if (IsEnabled(logLevel))
                log.Write(logLevel, formatter(state, exception), exception);
        }
    }
}
