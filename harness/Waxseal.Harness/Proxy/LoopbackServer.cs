using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Waxseal.Harness.Proxy;

/// <summary>
/// The least of HTTP that JSON-RPC clients need. HttpListener can neither pick a port nor drop a line.
/// </summary>
internal sealed class LoopbackServer : IAsyncDisposable
{
    private const int LargestBody = 128 << 20;

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stop = new();
    private readonly Func<string, CancellationToken, Task<ProxyReply?>> answer;
    private readonly Task accepting;

    /// <param name="answer">Gives the reply to a body, or null to close the connection.</param>
    public LoopbackServer(Func<string, CancellationToken, Task<ProxyReply?>> answer)
    {
        this.answer = answer;
        listener.Start();
        Url = new Uri($"http://{listener.LocalEndpoint}");
        accepting = Task.Run(AcceptAsync);
    }

    public Uri Url { get; }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync().ConfigureAwait(false);
        await accepting.ConfigureAwait(false);
        listener.Dispose();
    }

    private async Task AcceptAsync()
    {
        try
        {
            while (true)
                _ = ServeAsync(await listener.AcceptTcpClientAsync(stop.Token).ConfigureAwait(false));
        }
        catch (OperationCanceledException)
        {
        }
    }

    private async Task ServeAsync(TcpClient client)
    {
        using var connection = client;
        client.NoDelay = true;
        var stream = client.GetStream();
        // Latin-1 gives one character for each byte.
        using var reader = new StreamReader(stream, Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        try
        {
            while (await ReadRequestAsync(reader).ConfigureAwait(false) is { Length: > 0 } body
                && await answer(body, stop.Token).ConfigureAwait(false) is { } reply)
            {
                var headers = reply.Headers is "" ? "" : $"{reply.Headers.TrimEnd()}\r\n";
                var head = $"HTTP/1.1 {reply.Status} Status\r\nContent-Type: application/json\r\n{headers}"
                    + $"Content-Length: {Encoding.UTF8.GetByteCount(reply.Body)}\r\n\r\n";
                await stream.WriteAsync(Encoding.UTF8.GetBytes(head + reply.Body), stop.Token).ConfigureAwait(false);
            }
        }
        catch (Exception error) when (error is IOException or OperationCanceledException or FormatException)
        {
            // The caller has gone or does not speak HTTP, or the server is stopping.
        }
    }

    private async Task<string> ReadRequestAsync(StreamReader reader)
    {
        Dictionary<string, string> headers = new(StringComparer.OrdinalIgnoreCase);
        while (await reader.ReadLineAsync(stop.Token).ConfigureAwait(false) is { Length: > 0 } header)
        {
            if (header.Split(':', 2) is [var name, var value])
                headers[name] = value.Trim();
        }

        var body = new StringBuilder();
        if (headers.TryGetValue("Content-Length", out var length))
        {
            await AppendAsync(int.Parse(length, NumberStyles.None, CultureInfo.InvariantCulture)).ConfigureAwait(false);
        }
        else if (headers.ContainsKey("Transfer-Encoding"))
        {
            for (var size = -1; size != 0; await reader.ReadLineAsync(stop.Token).ConfigureAwait(false))
            {
                var line = await reader.ReadLineAsync(stop.Token).ConfigureAwait(false) ?? "";
                size = int.Parse(line.Split(';')[0], NumberStyles.HexNumber, CultureInfo.InvariantCulture);
                await AppendAsync(size).ConfigureAwait(false);
            }
        }

        return Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(body.ToString()));

        async Task AppendAsync(int count)
        {
            var part = count >= 0 && count <= LargestBody - body.Length ? new char[count] : throw new IOException();
            if (count > 0 && await reader.ReadBlockAsync(part, stop.Token).ConfigureAwait(false) < count)
                throw new EndOfStreamException();
            body.Append(part);
        }
    }
}
