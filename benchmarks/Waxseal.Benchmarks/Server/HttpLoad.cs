using System.Buffers.Text;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Waxseal.Benchmarks.Server;

/// <summary>
/// Posts entries, one at a time on each connection. It shares the cores with the server, so it is one thread that goes
/// round the sockets, with two system calls for a request. An answer may wait for its turn, which counts as latency.
/// </summary>
internal sealed class HttpLoad
{
    private const int IdDigits = 12;

    private readonly byte[] _request;
    private readonly byte[] _answer = new byte[4096];
    private readonly int _idAt;
    private readonly int _port;

    public HttpLoad(Uri url, string token, string fields)
    {
        var id = new string('0', IdDigits);
        var body = $$"""{"id":"order-{{id}}","fields":{{fields}}}""";
        var request = $"POST {url.AbsolutePath} HTTP/1.1\r\nHost: {url.Authority}\r\nAuthorization: Bearer {token}\r\n"
            + $"Content-Type: application/json\r\nContent-Length: {body.Length}\r\n\r\n{body}";
        (_request, _idAt) = (Encoding.ASCII.GetBytes(request), request.IndexOf(id, StringComparison.Ordinal));
        _port = url.Port;
    }

    /// <summary>How many entries were sent over all runs. A run ends when each has been acknowledged.</summary>
    public long Sent { get; private set; }

    /// <returns>Each request's time in milliseconds, in order of size, and the requests a second.</returns>
    public (List<float> Times, double Rate) Run(int connections, TimeSpan length)
    {
        var (waiting, times) = (new Queue<(Socket Socket, long Since)>(), new List<float>());
        var sockets = Enumerable.Range(0, connections).Select(_ => Connect()).ToList();
        var started = Stopwatch.GetTimestamp();
        sockets.ForEach(Send);
        while (waiting.TryDequeue(out var next))
        {
            for (var received = 0; !IsWhole(_answer.AsSpan(0, received));)
            {
                var count = next.Socket.Receive(_answer.AsSpan(received));
                received += count > 0 ? count : throw new IOException("The server closed a connection.");
            }

            times.Add((float)Stopwatch.GetElapsedTime(next.Since).TotalMilliseconds);
            if (Stopwatch.GetElapsedTime(started) < length)
                Send(next.Socket);
        }

        var rate = times.Count / Stopwatch.GetElapsedTime(started).TotalSeconds;
        sockets.ForEach(socket => socket.Dispose());
        times.Sort();
        return (times, rate);

        void Send(Socket socket)
        {
            Utf8Formatter.TryFormat(++Sent, _request.AsSpan(_idAt), out _, new('D', IdDigits));
            waiting.Enqueue((socket, Stopwatch.GetTimestamp()));
            socket.Send(_request);
        }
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

    private Socket Connect()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        socket.Connect(IPAddress.Loopback, _port);
        return socket;
    }
}
