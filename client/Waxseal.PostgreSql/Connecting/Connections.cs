using Npgsql;

namespace Waxseal.PostgreSql;

/// <summary>The pool that the stores share. Each connection commits durably, to a schema that we know.</summary>
internal sealed class Connections : IAsyncDisposable
{
    // Whatever the server's defaults are. A stronger synchronous_commit is kept, and pinned against a reload.
    private const string Setup = """
        SELECT set_config('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', 'on'), false),
            set_config('default_transaction_isolation', 'read committed', false),
            set_config('idle_in_transaction_session_timeout', $1, false),
            set_config('tcp_user_timeout', $1, false),
            set_config('jit', 'off', false)
        """;

    private readonly NpgsqlDataSource _source;
    private readonly IReadOnlyList<string> _migrations;

    public Connections(NpgsqlConnectionStringBuilder settings, IReadOnlyList<string> migrations, TimeSpan leaseTimeout)
    {
        _migrations = migrations;
        var address = settings.Host!.Contains(',', StringComparison.Ordinal)
            ? settings.Host
            : $"{settings.Host}:{settings.Port}";
        (Name, LeaseTimeout) = ($"{settings.Database ?? settings.Username} at {address}", leaseTimeout);
        var builder = new NpgsqlDataSourceBuilder(settings.ConnectionString) { Name = Name };
        builder.ConfigureTypeLoading(types => types.EnableTypeLoading(false));

        // A heartbeat and each group of entries would otherwise be traces of their own.
        builder.ConfigureTracing(tracing => tracing
            .ConfigureCommandFilter(_ => false).ConfigureBatchFilter(_ => false).EnablePhysicalOpenTracing(false));
        builder.UsePhysicalConnectionInitializer(_ => throw new NotSupportedException(), SetUpAsync);
        _source = builder.Build();
    }

    public string Name { get; }

    public TimeSpan LeaseTimeout { get; }

    /// <summary>The same, as a setting of the server.</summary>
    public string LeaseMilliseconds => $"{(long)LeaseTimeout.TotalMilliseconds}";

    public ValueTask<NpgsqlConnection> OpenAsync(CancellationToken token) => _source.OpenConnectionAsync(token);

    /// <summary>Runs work that is safe to repeat, as it is if the connection turns out to be dead.</summary>
    public async Task<T> UseAsync<T>(Func<NpgsqlConnection, CancellationToken, Task<T>> work, CancellationToken token)
    {
        for (var isRepeat = false; ; isRepeat = true)
        {
            var connection = await OpenAsync(token).ConfigureAwait(false);
            await using var held = connection.ConfigureAwait(false);
            try
            {
                return await work(connection, token).ConfigureAwait(false);
            }
            catch (Exception error) when (!isRepeat && Faults.IsDisconnection(error))
            {
                DropIdle();
            }
        }
    }

    /// <summary>What broke one connection, such as a restart, has probably broken the idle ones too.</summary>
    public void DropIdle() => _source.Clear();

    /// <summary>A message for a fault, with no password and no stored value.</summary>
    public string Describe(Exception error)
    {
        var cause = error switch
        {
            PostgresException refusal => $"{refusal.MessageText} (SQLSTATE {refusal.SqlState})",
            { InnerException: { } inner } => $"{error.Message.TrimEnd('.')}: {inner.GetBaseException().Message}",
            _ => error.Message,
        };
        return $"The PostgreSQL database {Name} cannot be used: {cause.TrimEnd('.')}.";
    }

    public ValueTask DisposeAsync() => _source.DisposeAsync();

    // On every new connection, as a restart may have come with a newer schema, or an empty database.
    private async Task SetUpAsync(NpgsqlConnection connection)
    {
        if (connection.PostgreSqlVersion.Major < 14)
            throw new NpgsqlException($"It is version {connection.PostgreSqlVersion}, and Waxseal needs 14 or later.");
        await connection.ExecuteAsync([Sql.Statement(Setup, LeaseMilliseconds)]).ConfigureAwait(false);
        await Migrator.ApplyAsync(connection, _migrations, CancellationToken.None).ConfigureAwait(false);
    }
}
