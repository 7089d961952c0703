using System.Net.Sockets;
using System.Net.WebSockets;

namespace Waxseal.Client.Channels;

/// <summary>One WebSocket, from either end.</summary>
internal sealed class WebSocketLink(IDisposable connection, Func<CancellationToken, Task<WebSocket>> open)
    : IChannelLink
{
    // A ping that goes unanswered breaks the link, so that a peer who vanished without a word is dialled again.
    private static readonly TimeSpan Ping = TimeSpan.FromSeconds(20);

    private readonly Lock _lock = new();
    private Task<WebSocket>? _socket;

    public static async Task<WebSocketLink> DialAsync(Uri url, CancellationToken cancellationToken)
    {
        var socket =
            new ClientWebSocket { Options = { Proxy = null, KeepAliveInterval = Ping, KeepAliveTimeout = Ping } };
        try
        {
            await socket.ConnectAsync(url, cancellationToken).ConfigureAwait(false);
            return new WebSocketLink(socket, _ => Task.FromResult<WebSocket>(socket));
        }
        catch (WebSocketException error)
        {
            socket.Dispose();
            throw Broken(error);
        }
    }

    /// <summary>The caller's request is read on first use, so that a silent caller holds up nobody else.</summary>
    public static async Task<WebSocketLink> AcceptAsync(TcpListener listener, CancellationToken cancellationToken)
    {
        try
        {
            var socket = await listener.AcceptSocketAsync(cancellationToken).ConfigureAwait(false);
            var stream = new NetworkStream(socket, ownsSocket: true);
            return new WebSocketLink(stream, async token =>
            {
                socket.NoDelay = true;
                await WebSocketUpgrade.AnswerAsync(stream, token).ConfigureAwait(false);
                return WebSocket.CreateFromStream(
                    stream, new() { IsServer = true, KeepAliveInterval = Ping, KeepAliveTimeout = Ping });
            });
        }
        catch (SocketException error)
        {
            throw Broken(error);
        }
    }

    public async Task SendAsync(ReadOnlyMemory<byte> message, CancellationToken cancellationToken)
    {
        try
        {
            var socket = await OpenAsync(cancellationToken).ConfigureAwait(false);
            await socket.SendAsync(message, WebSocketMessageType.Text, endOfMessage: true, cancellationToken)
                .ConfigureAwait(false);
        }
        catch (Exception error) when (error is WebSocketException or SocketException or ObjectDisposedException)
        {
            throw Broken(error);
        }
    }

    public async Task<int> ReceiveAsync(Memory<byte> buffer, CancellationToken cancellationToken)
    {
        try
        {
            var socket = await OpenAsync(cancellationToken).ConfigureAwait(false);
            for (var length = 0; length < buffer.Length;)
            {
                var part = await socket.ReceiveAsync(buffer[length..], cancellationToken).ConfigureAwait(false);
                if (part.MessageType == WebSocketMessageType.Close)
                    throw new IOException("The other side closed the connection.");
                length += part.Count;
                if (part.EndOfMessage)
                    return length;
            }

            throw new IOException($"A message is longer than {buffer.Length} bytes.");
        }
        catch (Exception error) when (error is WebSocketException or SocketException or ObjectDisposedException)
        {
            throw Broken(error);
        }
    }

    public void Dispose()
    {
        if (_socket is { IsCompletedSuccessfully: true })
            _socket.Result.Dispose();
        connection.Dispose();
    }

    private static IOException Broken(Exception error) => new(error.GetBaseException().Message, error);

    private Task<WebSocket> OpenAsync(CancellationToken cancellationToken)
    {
        lock (_lock)
            return _socket ??= open(cancellationToken);
    }
}
