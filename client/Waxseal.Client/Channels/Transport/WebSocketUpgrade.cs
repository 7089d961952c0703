using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;

namespace Waxseal.Client.Channels;

/// <summary>
/// The server's half of RFC 6455's opening handshake. <c>HttpListener</c> would do it too, but cannot pick a free
/// port, matches on the Host header, and needs an administrator on Windows.
/// </summary>
internal static class WebSocketUpgrade
{
    private const int MaxRequestBytes = 8192;
    private const string KeySuffix = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";

    [SuppressMessage("Security", "CA5350", Justification = "RFC 6455 prescribes SHA-1, and rests no security on it.")]
    public static async Task AnswerAsync(Stream stream, CancellationToken cancellationToken)
    {
        var lines = await ReadRequestAsync(stream, cancellationToken).ConfigureAwait(false);
        if (!lines[0].StartsWith("GET ", StringComparison.Ordinal)
            || Header("Sec-WebSocket-Version") != "13"
            || Header("Sec-WebSocket-Key") is not { } key)
        {
            await ReplyAsync("426 Upgrade Required", "Sec-WebSocket-Version: 13\r\nContent-Length: 0")
                .ConfigureAwait(false);
            throw new IOException("The caller does not speak WebSocket.");
        }

        var accept = Convert.ToBase64String(SHA1.HashData(Encoding.ASCII.GetBytes(key + KeySuffix)));
        await ReplyAsync("101 Switching Protocols", $"Sec-WebSocket-Accept: {accept}").ConfigureAwait(false);

        string? Header(string name) => lines
            .FirstOrDefault(line => line.StartsWith($"{name}:", StringComparison.OrdinalIgnoreCase))
            ?[(name.Length + 1)..].Trim();

        ValueTask ReplyAsync(string status, string headers) => stream.WriteAsync(
            Encoding.ASCII.GetBytes(
                $"HTTP/1.1 {status}\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n{headers}\r\n\r\n"),
            cancellationToken);
    }

    // A client sends nothing more until it has the answer, so this cannot swallow a frame.
    private static async Task<string[]> ReadRequestAsync(Stream stream, CancellationToken cancellationToken)
    {
        var request = new byte[MaxRequestBytes];
        var length = 0;
        while (request.AsSpan(0, length).IndexOf("\r\n\r\n"u8) < 0)
        {
            var read = length == request.Length
                ? 0
                : await stream.ReadAsync(request.AsMemory(length), cancellationToken).ConfigureAwait(false);
            length += read > 0 ? read : throw new IOException("The caller's request is unfinished or too long.");
        }

        return Encoding.ASCII.GetString(request, 0, length).Split("\r\n");
    }
}
