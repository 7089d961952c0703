namespace Waxseal;

/// <summary>Makes a <see cref="Backoff"/> for code outside Waxseal.Chain.</summary>
internal static class Polling
{
    /// <summary>Pauses for asking the chain again, at the connection's pace.</summary>
    public static Backoff NewBackoff(this ChainConnection connection) =>
        Backoff.ForPolling(connection.IsLocal, connection.PollInterval, connection.TimeProvider);
}
