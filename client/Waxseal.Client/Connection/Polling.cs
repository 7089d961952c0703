namespace Waxseal.Client;

internal static class Polling
{
    /// <summary>Pauses for asking the chain again, at the connection's pace.</summary>
    public static Backoff NewBackoff(this ChainConnection connection) =>
        Backoff.ForPolling(connection.IsLocal, connection.PollInterval, connection.TimeProvider);
}
