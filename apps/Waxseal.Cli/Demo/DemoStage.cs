using System.Globalization;
using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Harness;
using Waxseal.Primitives;

namespace Waxseal.Cli.Demo;

/// <summary>
/// The demo's own chain and vault, both thrown away afterwards, and the record of what it has shown. It never touches
/// the user's chain, key or vault.
/// </summary>
internal sealed class DemoStage(Invocation run) : IAsyncDisposable
{
    public const string ModelVersion = "demo-model-v1";

    public static readonly BigInteger Stake = Ether.Parse("0.01");

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("waxseal-demo-");
    private readonly List<Shown> _shown = [];
    private DevNode? _node;
    private WaxsealConnection? _chain;
    private long _gas;
    private int _transactions;

    public DevNode Node => _node ?? throw new InvalidOperationException("The chain has not started.");

    /// <summary>Has no key, so it can only read, as an outside auditor would.</summary>
    public WaxsealConnection Onlooker => _chain ?? throw new InvalidOperationException("The chain has not started.");

    public WaxsealConnection Alice => field ??= Account(1);

    public WaxsealConnection Bob => field ??= Account(2);

    public CancellationToken Cancellation => run.Cancellation;

    public IReadOnlyList<Shown> Steps => _shown;

    /// <summary>The manifest of the decisions that the demo seals as a batch.</summary>
    public string Manifest => Path.Combine(_folder.FullName, "manifest.json");

    /// <summary>A funded standard account.</summary>
    public WaxsealConnection Account(int index) =>
        Onlooker.WithSigner(PrivateKey.Parse(Node.Accounts[index].PrivateKey));

    public async Task StartAsync()
    {
        _node = await DevNode.StartAsync(new NodeOptions(), Cancellation);
        var options = new ConnectionOptions
        {
            Home = _folder.FullName,
            PollInterval = TimeSpan.FromMilliseconds(25),
            OnTransaction = Count,
        };
        _chain = await WaxsealConnection.OpenAsync(_node.Url, options: options, cancellationToken: Cancellation);
        run.Output.Line($"  {"Step",-8} {"Txs",3} {"Gas",10}  What happened");
    }

    /// <summary>Runs a step, then prints the sentence that it returns beside the gas that it used.</summary>
    public async Task ShowAsync(string name, Func<Task<string>> step)
    {
        (_gas, _transactions) = (0, 0);
        var summary = await step();
        _shown.Add(new Shown(name, summary, _transactions, _gas));
        run.Output.Line(
            string.Create(CultureInfo.InvariantCulture, $"  {name,-8} {_transactions,3} {_gas,10:N0}  {summary}"));
    }

    /// <summary>Adds a transaction to the current step. Those sent through a connection are added already.</summary>
    public void Count(TransactionReceipt receipt)
    {
        Interlocked.Add(ref _gas, (long)receipt.GasUsed.Value);
        Interlocked.Increment(ref _transactions);
    }

    /// <summary>
    /// Waits for two players, but fails as soon as either does, since the other would wait out a deadline.
    /// </summary>
    public static async Task<T[]> TogetherAsync<T>(Task<T> first, Task<T> second)
    {
        await await Task.WhenAny(first, second);
        return await Task.WhenAll(first, second);
    }

    /// <summary>Stops the demo rather than let it print something that did not happen.</summary>
    public static void Expect(bool condition, string expectation)
    {
        if (!condition)
            throw new WaxsealException($"The demo expected {expectation}, and that did not happen.");
    }

    public async ValueTask DisposeAsync()
    {
        if (_chain is not null)
            await _chain.DisposeAsync();
        if (_node is not null)
            await _node.DisposeAsync();
        _folder.Delete(recursive: true);
    }

    internal sealed record Shown(string Name, string Summary, int Transactions, long GasUsed);
}
