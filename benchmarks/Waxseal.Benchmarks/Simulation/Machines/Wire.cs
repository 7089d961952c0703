using System.Threading.Channels;
using Waxseal.Client.Channels;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>The network between the two players of one channel. A link breaks when either's process dies.</summary>
internal sealed class Wire
{
    // Long enough for a fault to land in the middle of a match.
    private const double LatencySeconds = 3;

    private (Process Host, Channel<IChannelLink> Callers)? _listener;

    public IChannelTransport Listen(Process process)
    {
        var callers = Channel.CreateUnbounded<IChannelLink>();
        _listener = (process, callers);
        return new Transport(token => callers.Reader.ReadAsync(token).AsTask());
    }

    public IChannelTransport Dial(Process process) => new Transport(async token =>
    {
        await process.SleepAsync(LatencySeconds, token);
        if (_listener is not ({ IsAlive: true } host, var callers))
            throw new IOException("Connection refused");

        var (toHost, toGuest) = (Channel.CreateUnbounded<byte[]>(), Channel.CreateUnbounded<byte[]>());
        callers.Writer.TryWrite(new Link(host, toHost, toGuest));
        return new Link(process, toGuest, toHost);
    });

    private sealed class Transport(Func<CancellationToken, Task<IChannelLink>> connect) : IChannelTransport
    {
        public Task<IChannelLink> ConnectAsync(CancellationToken cancellationToken) => connect(cancellationToken);

        public void Dispose()
        {
        }
    }

    private sealed class Link : IChannelLink
    {
        private readonly Process _process;
        private readonly Channel<byte[]> _incoming;
        private readonly Channel<byte[]> _outgoing;

        public Link(Process process, Channel<byte[]> incoming, Channel<byte[]> outgoing)
        {
            (_process, _incoming, _outgoing) = (process, incoming, outgoing);
            process.OnKill(Dispose);
        }

        public async Task SendAsync(ReadOnlyMemory<byte> message, CancellationToken cancellationToken)
        {
            await _process.SideEffectAsync();
            if (!_outgoing.Writer.TryWrite(message.ToArray()))
                throw new IOException("The link is broken.");
        }

        public async Task<int> ReceiveAsync(Memory<byte> buffer, CancellationToken cancellationToken)
        {
            await _incoming.Reader.WaitToReadAsync(cancellationToken);
            await _process.SleepAsync(LatencySeconds, cancellationToken);
            if (!_incoming.Reader.TryRead(out var message))
                throw new IOException("The link is broken.");
            message.CopyTo(buffer);
            return message.Length;
        }

        public void Dispose()
        {
            _incoming.Writer.TryComplete();
            _outgoing.Writer.TryComplete();
        }
    }
}
