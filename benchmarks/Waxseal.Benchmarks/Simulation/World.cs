using System.Reflection;
using Microsoft.Extensions.Logging;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Waxseal.Client;
using Waxseal.Client.Accounts;
using Waxseal.Client.Arcade;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Primitives;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>What every run starts from: the contracts, funded keys, an account with a session, and pieces.</summary>
internal sealed class World : IAsyncDisposable
{
    /// <summary>Plays through an account, with a session key.</summary>
    public const string AccountHolder = "dana";
    public const string Sponsor = "sponsor";

    private static readonly string[] Payers = ["alice", "bob", "carol", Sponsor];
    private static readonly DateTimeOffset Genesis = DateTimeOffset.FromUnixTimeSeconds(1_800_000_000);

    private static readonly Dictionary<string, string> FunctionNames = typeof(RegisterFunction).Assembly.GetTypes()
        .Where(type => type.GetCustomAttribute<FunctionAttribute>() is not null)
        .Select(ABITypedRegistry.GetFunctionABI)
        .DistinctBy(function => function.Sha3Signature)
        .ToDictionary(function => $"0x{function.Sha3Signature}", function => function.Name);

    private readonly DevNode _node;
    private readonly DirectoryInfo _home = Directory.CreateTempSubdirectory("waxseal-simulation-");
    private readonly Dictionary<string, Address> _addresses = Payers.ToDictionary(name => name, n => KeyOf(n).Address);
    private string _snapshot = "";
    private int _runs;

    private World(DevNode node) => (_node, Evm) = (node, new Evm(node.Url));

    public Evm Evm { get; }

    public DeploymentRecord Record { get; private set; } = null!;

    public Dictionary<string, Piece> Pieces { get; } = [];

    public static PrivateKey KeyOf(string name) => PrivateKey.Parse(Keccak256.HashText(name).ToString());

    public static async Task<World> CreateAsync()
    {
        var options = new NodeOptions
        {
            Kind = NodeKind.Anvil,
            ChainId = Blockchain.ChainId,
            SteppedClock = true,
            StartTime = Genesis,
        };
        var world = new World(await DevNode.StartAsync(options));
        await world.PopulateAsync();
        world.Evm.Call("evm_setAutomine", false);
        world._snapshot = $"{world.Evm.Call("evm_snapshot")}";
        return world;
    }

    public Address AddressOf(string identity) => _addresses[identity];

    public string NameOf(Address address) => _addresses.First(each => each.Value == address).Key;

    public string Describe(PooledTransaction transaction)
    {
        var function = transaction.Input.Length < 10 ? "transfer" : FunctionNames[transaction.Input[..10]];
        return $"{NameOf(transaction.From)}#{transaction.Nonce} {function} {transaction.Hash[..8]}";
    }

    /// <summary>Opens a connection that has nothing real under it. Its URL is only a name in messages.</summary>
    public Task<WaxsealConnection> ConnectAsync(
        string payer, Process process, Disk disk, Endpoint endpoint, ILogger logger) =>
        WaxsealConnection.OpenAsync(new Uri("http://127.0.0.1:1"), KeyOf(payer), new ConnectionOptions
        {
            Home = _home.FullName,
            Deployment = Record,
            Confirmations = Blockchain.Confirmations,
            Logger = logger,
            Vault = disk.OpenIn(process),
            HttpClient = new(endpoint.OpenIn(process), disposeHandler: false) { Timeout = Timeout.InfiniteTimeSpan },
            TimeProvider = process,
        });

    /// <summary>Undoes the last run.</summary>
    /// <returns>When the next one starts.</returns>
    public DateTimeOffset Reset()
    {
        Evm.Call("evm_revert", _snapshot);
        _snapshot = $"{Evm.Call("evm_snapshot")}";
        // Anvil files old states by block hash, so two runs must not make the same block.
        return Genesis.AddDays(++_runs);
    }

    public async ValueTask DisposeAsync()
    {
        Evm.Dispose();
        await _node.DisposeAsync();
        _home.Delete(recursive: true);
    }

    private async Task PopulateAsync()
    {
        var options = new ConnectionOptions { Home = _home.FullName, RequestTimeout = TimeSpan.FromMinutes(5) };
        await using var deployer = await WaxsealConnection.OpenAsync(
            _node.Url, PrivateKey.Parse(_node.Accounts[0].PrivateKey), options);
        Record = await new Deployer(deployer).DeployAsync(new DeployOptions());

        var calls = await Task.WhenAll(GameKind.All.Select(kind => AllowedCall.ForAsync(deployer, kind.Name, 1_000)));
        var session = new SessionGrant(
            KeyOf(AccountHolder).Address, Genesis.AddYears(1_000), [.. calls.SelectMany(each => each)])
        {
            Limits = [new(Address.NativeAsset, Ether.Parse("1"))],
        };
        var owner = KeyOf("owner");
        var account = await new Onboarding(new Sponsor(deployer))
            .CreateAsync(new NewAccount(Quorum.Of(owner.Address)) { Session = session }, [owner]);
        _addresses[AccountHolder] = account.Address;

        foreach (var (name, address) in _addresses)
        {
            await _node.SetBalanceAsync(address, Ether.Parse("1000"));
            Pieces[name] = await new ArcadeClient(deployer).MintAsync(to: address);
        }
    }
}
