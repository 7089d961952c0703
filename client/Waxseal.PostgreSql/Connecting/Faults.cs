using System.Net.Sockets;
using Npgsql;

namespace Waxseal.PostgreSql;

/// <summary>Sorts Npgsql's errors.</summary>
internal static class Faults
{
    /// <summary>The database, or the way to it, failed.</summary>
    public static bool IsFault(Exception error) =>
        error is NpgsqlException or SocketException or IOException or TimeoutException;

    /// <summary>The connection is gone, and with it its locks and its open transaction.</summary>
    public static bool IsDisconnection(Exception error) => error switch
    {
        PostgresException refusal => refusal.InvariantSeverity is "FATAL" or "PANIC",
        NpgsqlException other => other.IsTransient,
        _ => IsFault(error),
    };
}
