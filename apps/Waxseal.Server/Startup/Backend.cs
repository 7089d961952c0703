using Waxseal.Client;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Client.Indexing;
using Waxseal.Client.Trails;
using Waxseal.Client.Vault;
using Waxseal.Hosting;
using Waxseal.Primitives;

namespace Waxseal.Server.Startup;

/// <summary>Registered if the server runs a chain of its own.</summary>
/// <param name="RpcUrl">On loopback, and no secret.</param>
internal sealed record OwnChain(Uri RpcUrl);

/// <summary>The chain, the key and the stores. They are opened before the first request, and closed last.</summary>
internal sealed class Backend(ServerSettings settings, ILogger logger) : IAsyncDisposable
{
    private readonly Stack<object> _owned = new();
    private IVault _vault = null!;
    private ITrailStore _trails = null!;
    private IGameIndexStore _games = null!;
    private PrivateKey _signer = null!;
    private VaultKey _serverKey = null!;

    public Uri RpcUrl { get; private set; } = null!;

    public Network Network { get; private set; } = null!;

    public Address Signer => _signer.Address;

    /// <summary>The deployment record in the home folder.</summary>
    public string RecordPath { get; private set; } = "";

    /// <summary>Completes, with the reason, if the server's own chain is lost.</summary>
    public Task<string> Failure { get; private set; } = new TaskCompletionSource<string>().Task;

    public async Task OpenAsync(CancellationToken cancellationToken)
    {
        AtomicFile.CreatePrivateFolder(settings.Home);
        AtomicFile.CreatePrivateFolder(settings.Folder);
        var database = await Postgres.OpenAsync(settings, logger, cancellationToken) is { } opened ? Own(opened) : null;
        var store = database?.Vault ?? Own(new SqliteVault(WaxsealHome.VaultIn(settings.Home)));
        _trails = database?.Trails ?? Own(SqliteTrailStore.InHome(settings.Home));
        _games = database?.GameIndexes ?? Own(SqliteGameIndexStore.InHome(settings.Home));
        _vault = settings.VaultKey is { } key ? new EncryptedVault(store, key) : store;

        RpcUrl = settings.HasOwnChain ? await StartChainAsync(cancellationToken) : settings.RpcUrls[0];
        await using var chain = await WaxsealConnection.OpenAsync(
            RpcUrl, null, settings.Connection with { Vault = _vault, Logger = logger }, cancellationToken);
        chain.RequireWritable();
        Network = chain.Network;
        _signer = settings.Key ?? SigningKeys.TestAccount(settings.TestAccount, Network);
        WeakSecrets.Check(settings, chain, Signer);
        _serverKey = await ServerKey.OpenAsync(settings, chain, cancellationToken);

        RecordPath = new Deployer(chain).RecordPath;
        if (settings.HasOwnChain)
        {
            await DeployAsync(cancellationToken);
        }
        else if (chain.ReadDeployment() is null)
        {
            throw new ArgumentException(
                $"No contracts are recorded for {Network}. Pass --deployment FILE, or run `waxseal deploy`.");
        }
    }

    public void Register(IServiceCollection services)
    {
        services.AddSingleton(settings).AddSingleton(TimeProvider.System);
        services.AddSingleton(_vault).AddSingleton(_trails).AddSingleton<ISigner>(_signer).AddSingleton(_serverKey);
        services.AddSingleton(_games);
        if (settings.HasOwnChain)
            services.AddSingleton(new OwnChain(RpcUrl));
        services.AddWaxseal(
            new ConfigurationBuilder().AddInMemoryCollection([new("Waxseal:RpcUrl", RpcUrl.OriginalString)]).Build(),
            (_, given) => settings.Connection with
            {
                Logger = given.Logger,
                Vault = given.Vault,
                TimeProvider = given.TimeProvider,
            });
    }

    public async ValueTask DisposeAsync()
    {
        while (_owned.TryPop(out var resource))
        {
            if (resource is IAsyncDisposable later)
                await later.DisposeAsync();
            else
                ((IDisposable)resource).Dispose();
        }
    }

    private async Task<Uri> StartChainAsync(CancellationToken cancellationToken)
    {
        var node = Own(
            await DurableNode.StartAsync(Path.Combine(settings.Folder, "chain.jsonl"), logger, cancellationToken));
        Failure = node.Failure;
        return Own(await ChainGateway.StartAsync(node, Path.Combine(settings.Folder, "chain.port"))).Url;
    }

    // Only test accounts have ether there, so the first of them deploys, and funds a key that the server was given.
    private async Task DeployAsync(CancellationToken cancellationToken)
    {
        using var key = SigningKeys.TestAccount(0, Network);
        await using var quiet = await WaxsealConnection.OpenAsync(
            RpcUrl, key, settings.Connection with { Vault = _vault }, cancellationToken);
        await new Deployer(quiet).DeployAsync(null, cancellationToken);
        if (await quiet.Node.GetBalanceAsync(Signer, cancellationToken) == 0)
            await quiet.SendAsync(new TransactionRequest(Signer, [], Ether.Parse("1000")), cancellationToken);
    }

    private T Own<T>(T resource)
        where T : notnull
    {
        _owned.Push(resource);
        return resource;
    }
}
