using System.Net;
using System.Net.Sockets;

namespace Waxseal.Client.Channels;

/// <summary>Carries a channel over WebSockets. The host listens on one address, and the guest dials it.</summary>
public sealed class WebSocketTransport : IChannelTransport
{
    private readonly TcpListener? _listener;

    private WebSocketTransport(Uri url, TcpListener? listener) => (Url, _listener) = (url, listener);

    /// <summary>Where it listens, with the port that the system chose for port 0; or whom it dials.</summary>
    public Uri Url { get; }

    /// <summary>Starts listening at once, on that address alone.</summary>
    /// <param name="address"><c>HOST:PORT</c>. Port 0 takes any free port.</param>
    /// <exception cref="FormatException">It is not an address.</exception>
    /// <exception cref="IOException">It is in use, or not this machine's.</exception>
    public static WebSocketTransport Listen(string address)
    {
        var url = ParseHostAndPort(address);
        TcpListener? listener = null;
        try
        {
            var host = IPAddress.TryParse(url.DnsSafeHost, out var literal)
                ? literal
                : Dns.GetHostAddresses(url.DnsSafeHost).OrderBy(each => each.AddressFamily).First();
            listener = new TcpListener(host, url.Port);
            listener.Start();
            return new WebSocketTransport(new Uri($"ws://{listener.LocalEndpoint}"), listener);
        }
        catch (SocketException error)
        {
            listener?.Dispose();
            throw new IOException($"Cannot listen on {address}: {error.Message}.", error);
        }
    }

    /// <summary>A transport that dials the host whenever a link is needed.</summary>
    /// <param name="address"><c>HOST:PORT</c>, or a <c>ws://</c> or <c>wss://</c> URL.</param>
    /// <exception cref="FormatException">It is neither.</exception>
    public static WebSocketTransport Dial(string address) => new(
        Uri.TryCreate(address, UriKind.Absolute, out var url) && url.Scheme is "ws" or "wss"
            ? url
            : ParseHostAndPort(address),
        listener: null);

    /// <inheritdoc/>
    public async Task<IChannelLink> ConnectAsync(CancellationToken cancellationToken) => _listener is null
        ? await WebSocketLink.DialAsync(Url, cancellationToken).ConfigureAwait(false)
        : await WebSocketLink.AcceptAsync(_listener, cancellationToken).ConfigureAwait(false);

    /// <summary>Stops listening.</summary>
    public void Dispose() => _listener?.Dispose();

    internal static WebSocketTransport Reopen(Uri url, bool listen) =>
        listen ? Listen($"{url.Host}:{url.Port}") : new WebSocketTransport(url, listener: null);

    private static Uri ParseHostAndPort(string address)
    {
        ArgumentNullException.ThrowIfNull(address);
        return Uri.TryCreate($"ws://{address}", UriKind.Absolute, out var url)
            && url is { PathAndQuery: "/", UserInfo: "", Fragment: "" }
            && address.EndsWith($":{url.Port}", StringComparison.Ordinal)
                ? url
                : throw new FormatException($"'{address}' is not HOST:PORT, such as 127.0.0.1:9000.");
    }
}
