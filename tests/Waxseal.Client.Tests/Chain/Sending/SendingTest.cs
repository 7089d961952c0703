using System.Collections.Concurrent;
using System.Numerics;
using Microsoft.Extensions.Logging;
using Nethereum.Model;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

internal abstract class SendingTest : DeployedChainTest
{
    protected const string Send = "eth_sendRawTransaction";

    protected static readonly Address Payee = Address.Parse("0x00000000000000000000000000000000000dead1");

    protected static readonly BigInteger Gwei = 1_000_000_000;

    protected override DeployOptions Deployment => new() { Only = ["Game"] };

    protected static TransactionRequest Pay(int wei) => new(Payee, [], wei);

    protected static Transaction1559 Decode(string raw) => (Transaction1559)TransactionFactory.CreateTransaction(raw);

    protected Task<BigInteger> PaidAsync() => Node.GetBalanceAsync(Payee);

    /// <summary>Signs a call as Alice, and is interrupted while the request is under way.</summary>
    /// <returns>The signed bytes.</returns>
    protected async Task<string> AbandonAsync(TransactionRequest call, bool reachesNode, Uri? node = null)
    {
        var proxy = Own(new FaultProxy(node ?? Node.Url));
        var connection = await ConnectAsync(Alice, via: proxy);
        using var interrupt = new CancellationTokenSource();
        _ = proxy.On(Send, async request =>
        {
            if (reachesNode)
                await request.ForwardAsync();
            await interrupt.CancelAsync();
            return null;
        });

        var error = await connection.SendAsync(call, interrupt.Token)
            .ContinueWith(sending => Assert.Catch<OperationCanceledException>(() => sending.GetAwaiter().GetResult()));

        var raw = proxy.RawTransactions.Single();
        error!.Message.ShouldContain(Keccak256.HashHex(raw).ToString());
        return raw;
    }

    /// <summary>Moves the chain's time on, a little at a time, until the work is done.</summary>
    protected async Task<T> AsTimePassesAsync<T>(Task<T> work)
    {
        while (await Task.WhenAny(work, Task.Delay(100)) != work)
            await Node.AdvanceTimeAsync(TimeSpan.FromSeconds(40));
        return await work;
    }

    protected sealed class Warnings : ILogger
    {
        private readonly ConcurrentQueue<string> _lines = new();

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            if (IsEnabled(logLevel))
                _lines.Enqueue(formatter(state, exception));
        }

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public override string ToString() => string.Join('\n', _lines);
    }
}
