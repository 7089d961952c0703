using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Web3;
using Waxseal.Harness.Coverage;
using Waxseal.Harness.Decoding;
using Waxseal.Harness.Gas;
using Waxseal.Harness.Launch;
using Waxseal.Harness.Rpc;
using Waxseal.Harness.Tracing;

namespace Waxseal.Harness;

/// <summary>
/// A running Anvil or Hardhat node on a loopback port. The process ends when this is disposed, or when the
/// program that started it ends in any way.
/// </summary>
public sealed partial class DevNode : IAsyncDisposable
{
    internal const int StandardAccountCount = NodeCommand.AccountCount;
    internal const long BlockGasLimit = NodeCommand.BlockGasLimit;
    internal static readonly BigInteger StandardBalance = 10_000 * BigInteger.Pow(10, 18);

    private static readonly string[] AccountNames = ["deployer", "alice", "bob", "carol", "dave"];

    private readonly NodeProcess process;
    private readonly ForkRelay? fork;

    private DevNode(NodeOptions options, NodeProcess process, Uri url, ForkRelay? fork, CoverageRun? coverage)
    {
        this.process = process;
        this.fork = fork;
        Options = options;
        Url = url;
        Rpc = new NodeClient(this);
        GasMeter = new GasMeter(Names);
        Coverage = coverage is null ? null : new CoverageRecorder(this, coverage);
        console = new ConsoleReader(this);
        Accounts =
        [
            .. TestKeys.Standard.Select((key, index) =>
                new TestAccount(this, AccountNames.ElementAtOrDefault(index) ?? $"account{index}", key)),
        ];
        foreach (var account in Accounts)
            Label(account.Address, account.Name);
    }

    /// <summary>The node's JSON-RPC endpoint.</summary>
    public Uri Url { get; }

    /// <summary>Which program is running.</summary>
    public NodeKind Kind => Options.Kind!.Value;

    /// <summary>The chain id.</summary>
    public long ChainId => Options.ChainId;

    /// <summary>
    /// The first 20 accounts of the standard test mnemonic, with 10,000 ETH each. The first five are named deployer,
    /// alice, bob, carol and dave; the last pays the gas of hostile receivers.
    /// </summary>
    public IReadOnlyList<TestAccount> Accounts { get; }

    /// <summary>A client for reading the chain. It sends as the first account.</summary>
    public IWeb3 Web3 => Accounts[0].Web3;

    /// <summary>Gas per function since the node was started or borrowed.</summary>
    public GasReport GasReport => GasMeter.Report;

    internal GasMeter GasMeter { get; }

    internal NodeOptions Options { get; }

    internal NodeClient Rpc { get; }

    internal NameBook Names { get; } = new();

    /// <summary>Starts a node and waits until it answers.</summary>
    /// <exception cref="NodeException">The program is missing or did not start.</exception>
    public static async Task<DevNode> StartAsync(
        NodeOptions? options = null, CancellationToken cancellationToken = default)
    {
        options = (options ?? new NodeOptions()).Resolve();
        NodeProcess.EnsurePortIsFree(options.Port);
        var coverage = options.CoverageFolder is null
            ? null
            : await CoverageRun.ForAsync(options).WaitAsync(cancellationToken).ConfigureAwait(false);
        var fork = options.ForkUrl is null ? null : new ForkRelay(options.ForkUrl);
        NodeProcess? process = null;
        try
        {
            if (fork is not null)
                await fork.ConnectAsync(options.ForkBlock, cancellationToken).ConfigureAwait(false);
            var command = await NodeCommand.ForAsync(options, fork, cancellationToken).ConfigureAwait(false);
            process = NodeProcess.Start(command);
            var url = await process.WaitForUrlAsync(options.StartTimeout, cancellationToken).ConfigureAwait(false);
            var node = new DevNode(options, process, url, fork, coverage) { HasCallTracer = command.HasCallTracer };
            await node.PrepareAsync().ConfigureAwait(false);
            return node;
        }
        catch
        {
            if (process is not null)
                await process.DisposeAsync().ConfigureAwait(false);
            if (fork is not null)
                await fork.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    /// <summary>Funds an account whose key follows from its name, so the same name gives the same address.</summary>
    /// <param name="name">Its name in failure messages.</param>
    /// <param name="balance">Its balance in wei; 10,000 ETH by default.</param>
    public async Task<TestAccount> CreateAccountAsync(string name, BigInteger? balance = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        var account = new TestAccount(this, name, TestKeys.Named(name));
        await SetBalanceAsync(account, balance ?? StandardBalance).ConfigureAwait(false);
        Label(account, name);
        return account;
    }

    /// <summary>Acts as any address, a contract included, without its key. It needs a balance to pay for gas.</summary>
    public Actor Impersonate(string address) => new ImpersonatedAccount(this, Hex.Address(address));

    /// <summary>Gives an address a name in failure messages and traces.</summary>
    public void Label(string address, string name) => Names.Set(Hex.Address(address), name);

    /// <summary>
    /// Waits for a transaction sent by any client, so that the assertions can be used on it.
    /// </summary>
    /// <exception cref="RevertedException">It was mined and failed.</exception>
    /// <exception cref="TimeoutException">It was not mined within two minutes.</exception>
    public Task<TransactionReceipt> WaitForReceiptAsync(
        string transactionHash, CancellationToken cancellationToken = default) =>
        Web3.TransactionReceiptPolling.PollForReceiptAsync(transactionHash, cancellationToken);

    /// <summary>Completes when the node's process has ended, for whatever reason.</summary>
    public Task WaitForExitAsync(CancellationToken cancellationToken = default) =>
        process.Ended.WaitAsync(cancellationToken);

    /// <summary>Stops the node and waits until its process is gone.</summary>
    public async ValueTask DisposeAsync()
    {
        await process.DisposeAsync().ConfigureAwait(false);
        if (fork is not null)
            await fork.DisposeAsync().ConfigureAwait(false);
        Rpc.Dispose();
        Coverage?.Run.Save();
        GasReport.SaveForProcess();
    }

    internal NodeException Unreachable(Exception cause) =>
        new($"{Kind} at {Url} does not answer. {process.Describe()}", cause);

    private async Task PrepareAsync()
    {
        await Rpc.CallAsync("hardhat_setLoggingEnabled", false).ConfigureAwait(false);
        if (Kind == NodeKind.Anvil && Options.SteppedClock)
            await Rpc.CallAsync("anvil_setBlockTimestampInterval", 1).ConfigureAwait(false);
        if (fork is null)
            return;

        // The standard keys are public, so on public chains their accounts are delegated to code that drains them.
        foreach (var account in Accounts)
        {
            if (await GetCodeAsync(account).ConfigureAwait(false) is not [])
                await SetCodeAsync(account, []).ConfigureAwait(false);
        }
    }
}
