using Waxseal.Client;
using Waxseal.Client.Deployment;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using Waxseal.Primitives;

namespace Waxseal.Tests.Support;

/// <summary>
/// Tests on a real node with the contracts deployed. Each test has its own home folder, and so its own vault.
/// </summary>
public abstract class DeployedChainTest : ChainTest
{
    private readonly List<IAsyncDisposable> _owned = [];
    private TempFolder? _home;
    private string _recordName = "";

    public DeploymentRecord Record { get; private set; } = null!;

    /// <summary>This test's home folder, which its connections share.</summary>
    protected string Home => (_home ??= new TempFolder()).Path;

    /// <summary>Override to deploy fewer contracts, which is quicker, or to set a fee.</summary>
    protected virtual DeployOptions Deployment => new();

    /// <summary>Puts the record where <c>waxseal deploy</c> would have left it.</summary>
    public void CopyRecordTo(string home) => Record.Save(Path.Combine(home, _recordName));

    [TearDown]
    public async Task CloseConnectionsAsync()
    {
        foreach (var resource in Enumerable.Reverse(_owned))
            await resource.DisposeAsync();
        _owned.Clear();
        _home?.Dispose();
        _home = null;
    }

    protected Address AddressOf(string contractName) => Record.Contracts[contractName].Address;

    protected override async Task SetUpChainAsync()
    {
        var connection = await ConnectAsync(Deployer);
        Record = await new Deployer(connection).DeployAsync(Deployment);
        _recordName = Path.GetRelativePath(Home, connection.Contracts.RecordPath);
        await CloseConnectionsAsync();
    }

    /// <summary>Settings that keep tests quick: short pauses, and this test's home.</summary>
    protected ConnectionOptions TestOptions() => new()
    {
        Home = Home,
        Deployment = Record,
        PollInterval = TimeSpan.FromMilliseconds(40),
        FirstRetryDelay = TimeSpan.FromMilliseconds(2),
        RequestTimeout = TimeSpan.FromMinutes(2),
        OutageTimeout = TimeSpan.FromMinutes(2),
        TransactionTimeout = TimeSpan.FromMinutes(3),
    };

    /// <summary>A connection that is closed after the test; read-only without an account.</summary>
    protected async Task<WaxsealConnection> ConnectAsync(
        TestAccount? account, Func<ConnectionOptions, ConnectionOptions>? adjust = null, FaultProxy? via = null) =>
        Own(await WaxsealConnection.OpenAsync(
            via?.Url ?? Node.Url,
            account is null ? null : PrivateKey.Parse(account.PrivateKey),
            adjust?.Invoke(TestOptions()) ?? TestOptions()));

    /// <summary>A proxy in front of the node, which is stopped after the test.</summary>
    protected FaultProxy StartProxy() => Own(new FaultProxy(Node.Url));

    protected T Own<T>(T resource)
        where T : IAsyncDisposable
    {
        lock (_owned)
            _owned.Add(resource);
        return resource;
    }
}
