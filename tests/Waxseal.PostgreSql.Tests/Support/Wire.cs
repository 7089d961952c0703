using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Waxseal.PostgreSql.Tests.Support;

/// <summary>What a <see cref="Wire"/> does to a request.</summary>
public enum Mishap
{
    /// <summary>The server gets it and answers, and the client's connection breaks instead.</summary>
    AnswerLost,

    /// <summary>The client's connection breaks, and the server gets it when the test says so.</summary>
    Delayed,

    /// <summary>The server gets all but its last bytes, as from a process that froze while it sent them.</summary>
    Stalled,
}

/// <summary>A faulty network between one client and the shared cluster.</summary>
public sealed class Wire : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _closed = new();
    private readonly TaskCompletionSource _delivery = new();
    private readonly TaskCompletionSource _delivered = new();
    private Trap? _trap;
    private volatile TaskCompletionSource _mended = new();

    public Wire()
    {
        _mended.SetResult();
        _listener.Start();
        _ = AcceptAsync(_closed.Token);
    }

    public string Through(string connectionString) =>
        $"{connectionString};Port={((IPEndPoint)_listener.LocalEndpoint).Port}";

    /// <summary>Holds everything back, and closes nothing.</summary>
    public void Partition() => _mended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Lets through all that was held back.</summary>
    public void Mend() => _mended.TrySetResult();

    /// <summary>Spoils the next request that has some text. The task ends when it has.</summary>
    public Task On(string text, Mishap mishap) => (_trap = new(Encoding.UTF8.GetBytes(text), mishap)).Sprung.Task;

    /// <summary>Gives the server the delayed request, and waits for its answer.</summary>
    public Task DeliverAsync()
    {
        _delivery.SetResult();
        return _delivered.Task;
    }

    public void Dispose()
    {
        _closed.Cancel();
        _listener.Dispose();
        _closed.Dispose();
    }

    private async Task AcceptAsync(CancellationToken closed)
    {
        while (true)
            _ = RelayAsync(await _listener.AcceptSocketAsync(closed), closed);
    }

    private async Task RelayAsync(Socket accepted, CancellationToken closed)
    {
        using var client = accepted;
        using var server = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = client.NoDelay = true };
        await server.ConnectAsync(IPAddress.Loopback, SharedCluster.Server.Port, closed);
        var (isMuted, answered) = (false, new TaskCompletionSource());
        await Task.WhenAny(PumpAsync(client, RequestAsync), PumpAsync(server, AnswerAsync));

        async Task PumpAsync(Socket from, Func<Memory<byte>, Task> pass)
        {
            for (var buffer = new byte[65536]; ;)
            {
                var length = await from.ReceiveAsync(buffer, closed);
                await _mended.Task.WaitAsync(closed);
                if (length == 0)
                    return;
                await pass(buffer.AsMemory(0, length));
            }
        }

        async Task AnswerAsync(Memory<byte> bytes)
        {
            // ReadyForQuery, outside a transaction, ends the answer to a commit.
            if (!Volatile.Read(ref isMuted))
                await client.SendAsync(bytes, closed);
            else if (bytes.Span.EndsWith("Z\0\0\0\u0005I"u8))
                answered.TrySetResult();
        }

        async Task RequestAsync(Memory<byte> bytes)
        {
            if (_trap is not { } trap || bytes.Span.IndexOf(trap.Text) < 0)
            {
                await server.SendAsync(bytes, closed);
                return;
            }

            _trap = null;
            Volatile.Write(ref isMuted, true);
            if (trap.Mishap == Mishap.Delayed)
            {
                client.Shutdown(SocketShutdown.Both);
                await _delivery.Task.WaitAsync(closed);
            }

            await server.SendAsync(trap.Mishap == Mishap.Stalled ? bytes[..^30] : bytes, closed);
            trap.Sprung.SetResult();
            await answered.Task.WaitAsync(closed);
            _delivered.TrySetResult();
            client.Shutdown(SocketShutdown.Both);
        }
    }

    private sealed record Trap(byte[] Text, Mishap Mishap)
    {
        public TaskCompletionSource Sprung { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
