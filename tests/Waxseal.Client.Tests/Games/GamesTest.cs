using System.Numerics;
using Nethereum.Contracts;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Games;

/// <summary>Lets one test run over a game, a duel and a one-turn match alike.</summary>
internal abstract class GamesTest : DeployedChainTest
{
    private readonly Dictionary<string, BigInteger> _gasPaid = new(StringComparer.OrdinalIgnoreCase);

    protected static readonly string[] Kinds = ["game", "duel", "match"];

    protected static BigInteger Stake => Ether(1);

    protected override DeployOptions Deployment => new() { Only = ["Game", "DuelManager", "RockPaperScissors"] };

    [SetUp]
    public void ForgetGas() => _gasPaid.Clear();

    protected static TableClient ClientOf(string kind, WaxsealConnection connection) =>
        GameKinds.Named(kind)!.NewClient(connection, null);

    protected static Task JoinAsync(TableClient client, long id) => client switch
    {
        GameClient game => game.JoinAsync(id),
        DuelClient duel => duel.AcceptAsync(id),
        _ => ((MatchClient)client).JoinAsync(id),
    };

    protected async Task<TableClient> ClientAsync(
        string kind,
        TestAccount account,
        FaultProxy? via = null,
        Func<ConnectionOptions, ConnectionOptions>? adjust = null)
    {
        var connection = await ConnectAsync(
            account,
            options => (adjust?.Invoke(options) ?? options) with { OnTransaction = Book },
            via);
        return ClientOf(kind, connection);

        void Book(Nethereum.RPC.Eth.DTOs.TransactionReceipt receipt)
        {
            lock (_gasPaid)
                _gasPaid[receipt.From] =
                    _gasPaid.GetValueOrDefault(receipt.From)
                    + (receipt.GasUsed.Value * receipt.EffectiveGasPrice.Value);
        }
    }

    /// <summary>A duel is offered to Bob.</summary>
    protected Task<long> CreateAsync(TableClient client) => client switch
    {
        GameClient game => game.RegisterAsync(Stake),
        DuelClient duel => duel.CreateAsync(Primitives.Address.Parse(Bob.Address), Stake),
        _ => ((MatchClient)client).CreateAsync(new MatchTerms(1, Stake)),
    };

    /// <summary>A game that Alice has created and Bob has joined.</summary>
    protected async Task<(TableClient Alice, TableClient Bob, long Id)> SeatAsync(
        string kind,
        FaultProxy? aliceVia = null)
    {
        var (alice, bob) = (await ClientAsync(kind, Alice, aliceVia), await ClientAsync(kind, Bob));
        var id = await CreateAsync(alice);
        await JoinAsync(bob, id);
        return (alice, bob, id);
    }

    /// <summary>Opens one-turn matches without a vault, in one block.</summary>
    protected async Task OpenMatchesAsync(TestAccount account, int count)
    {
        var create = new CreateGameWithEthFunction { TotalTurns = 1, TimeoutInterval = 600 };
        var request = new
        {
            from = account.Address,
            to = AddressOf("RockPaperScissors").ToString(),
            data = Primitives.Hex.Encode(create.GetCallData()),
            value = $"0x{(long)Ether(0.01m):x}",
            gas = "0x28000",
        };
        var node = (await ConnectAsync(null)).Node;
        await Node.SetAutomineAsync(false);
        for (var i = 0; i < count; i++)
            await node.RequestAsync<string>("eth_sendTransaction", [request], default);
        await Node.MineAsync(1);
        await Node.SetAutomineAsync(true);
    }

    /// <summary>What the account would hold if gas were free.</summary>
    protected async Task<BigInteger> WealthOfAsync(TestAccount account) =>
        await account.GetBalanceAsync() + _gasPaid.GetValueOrDefault(account.Address);
}
