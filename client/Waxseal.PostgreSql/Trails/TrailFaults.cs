using Npgsql;
using Waxseal.Client.Trails;

namespace Waxseal.PostgreSql;

/// <summary>Reports the database's faults as a trail store must.</summary>
internal static class TrailFaults
{
    public static TrailException Explain(this Connections connections, Exception error) =>
        new(TrailProblem.Storage, connections.Describe(error), error);

    public static async Task<T> UseForTrailAsync<T>(
        this Connections connections, Func<NpgsqlConnection, CancellationToken, Task<T>> work, CancellationToken token)
    {
        try
        {
            return await connections.UseAsync(work, token).ConfigureAwait(false);
        }
        catch (Exception error) when (Faults.IsFault(error))
        {
            throw connections.Explain(error);
        }
    }
}
