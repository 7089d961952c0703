using System.Runtime.CompilerServices;
using Waxseal.Client.Trails;
using Waxseal.Client.Vault;
using Waxseal.PostgreSql;

namespace Waxseal.Cli.Common;

/// <summary>
/// The vault and the trails in PostgreSQL. Only <see cref="Open"/> names that package, so that a command which does
/// not use it loads neither it nor Npgsql.
/// </summary>
internal sealed class SharedStores(IVault vault, ITrailStore trails, IAsyncDisposable database) : IAsyncDisposable
{
    public IVault Vault => vault;

    public ITrailStore Trails => trails;

    public string Name => $"{database}";

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static SharedStores Open(string connectionString)
    {
        try
        {
            var database = new PostgreSqlDatabase(connectionString);
            return new(database.Vault, database.Trails, database);
        }
        catch (ArgumentException error)
        {
            throw new FormatException($"WAXSEAL_POSTGRES cannot be used. {error.Message}");
        }
    }

    public ValueTask DisposeAsync() => database.DisposeAsync();
}
