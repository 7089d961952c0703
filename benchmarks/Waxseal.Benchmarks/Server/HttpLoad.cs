using System.Buffers.Text;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Waxseal.Benchmarks.Server;

/// <summary>
/// Posts entries, one at a time on each connection. It shares the cores with the server, so it writes bytes to
/// sockets itself, at a fraction of HttpClient's cost.
/// </summary>
internal sealed class HttpLoad(Uri url, string token, string fields)
{
    private const int IdDigits = 12;

    private long _lastId;

    /// <summary>How many entries the server has acknowledged, over all runs.</summary>
    public long Acknowledged => _lastId;

    /// <returns>Each request's time in milliseconds, in order of size, and the requests a second.</returns>
    public async Task<(List<float> Times, double Rate)> RunAsync(int connections, TimeSpan length)
    {
        var started = Stopwatch.GetTimestamp();
        var each = await Task.WhenAll(Enumerable.Range(0, connections).Select(_ => PostAsync(started, length)));
        var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        List<float> times = [.. each.SelectMany(list => list)];
        times.Sort();
        return (times, times.Count / seconds);
    }

    private async Task<List<float>> PostAsync(long started, TimeSpan length)
    {
        var id = new string('0', IdDigits);
        var body = $$"""{"id":"order-{{id}}","fields":{{fields}}}""";
        var request = Encoding.ASCII.GetBytes(
            $"POST {url.AbsolutePath} HTTP/1.1\r\nHost: {url.Authority}\r\nAuthorization: Bearer {token}\r\n"
            + $"Content-Type: application/json\r\nContent-Length: {body.Length}\r\n\r\n{body}");
        var idAt = request.AsSpan().IndexOf(Encoding.ASCII.GetBytes(id));
        var (answer, times) = (new byte[4096], new List<float>());

        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(IPAddress.Loopback, url.Port);
        for (long sent; Stopwatch.GetElapsedTime(started, sent = Stopwatch.GetTimestamp()) < length;)
        {
            var next = Interlocked.Increment(ref _lastId);
            Utf8Formatter.TryFormat(next, request.AsSpan(idAt), out _, new('D', IdDigits));
            await socket.SendAsync(request.AsMemory());
            for (var received = 0; !IsWhole(answer.AsSpan(0, received));)
            {
                var count = await socket.ReceiveAsync(answer.AsMemory(received));
                received += count > 0 ? count : throw new IOException("The server closed a connection.");
            }

            times.Add((float)Stopwatch.GetElapsedTime(sent).TotalMilliseconds);
        }

        return times;
    }

    // The body is one flat JSON object, which may be followed by the last chunk.
    private static bool IsWhole(ReadOnlySpan<byte> answer)
    {
        if (!answer.EndsWith(answer.IndexOf("chunked"u8) < 0 ? "}"u8 : "\r\n0\r\n\r\n"u8))
            return false;
        if (!answer.StartsWith("HTTP/1.1 200"u8) || answer.IndexOf("\"isNew\":true"u8) < 0)
            throw new InvalidOperationException($"An entry was not added: {Encoding.UTF8.GetString(answer)}");
        return true;
    }
}
