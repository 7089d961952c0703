using Waxseal.Client.Trails;
using Waxseal.Primitives;

namespace Waxseal.PostgreSql.Tests.Support;

/// <summary>Each test has an empty database, and handles on it that stand for separate machines.</summary>
public abstract class DatabaseTest
{
    /// <summary>Long enough for a busy machine's heartbeat, and short enough to wait for.</summary>
    protected static readonly TimeSpan ShortLease = TimeSpan.FromSeconds(3);

    protected static readonly TrailInfo Loans = new("31337", Address.NativeAsset, Address.Zero, "loans");

    private readonly Stack<IDisposable> _owned = [];

    protected string ConnectionString { get; private set; } = "";

    /// <summary>Ends a wait that would otherwise hang the run.</summary>
    protected CancellationToken Token { get; private set; }

    [SetUp]
    public async Task CreateDatabaseAsync()
    {
        ConnectionString = await SharedCluster.NewDatabaseAsync();
        Token = Own(new CancellationTokenSource(TimeSpan.FromSeconds(90))).Token;
    }

    [TearDown]
    public void Close()
    {
        while (_owned.TryPop(out var resource))
            resource.Dispose();
    }

    protected static StoredEntry Row(long index, byte[]? content = null) => new(
        index,
        new(TrailEntryKind.Entry, 0, DateTimeOffset.UnixEpoch, Keccak256.HashText($"{index}"), default),
        new byte[32],
        content ?? [1, 2, 3]);

    protected static Task<bool> AddAsync(IVault vault, string key, string value = "1") =>
        vault.TryWriteAsync([new(key, value)], []);

    protected PostgreSqlDatabase Open(TimeSpan? leaseTimeout = null, Wire? via = null) =>
        Own(new PostgreSqlDatabase(via?.Through(ConnectionString) ?? ConnectionString, leaseTimeout));

    protected Task<string> QueryAsync(string sql) => SharedCluster.Server.QueryAsync(ConnectionString, sql);

    protected T Own<T>(T resource)
        where T : IDisposable
    {
        _owned.Push(resource);
        return resource;
    }
}
