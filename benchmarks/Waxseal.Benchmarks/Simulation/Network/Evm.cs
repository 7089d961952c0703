using System.Globalization;
using System.Net.Sockets;
using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>
/// Anvil, as the EVM behind the simulated node. It is asked over a blocking socket, because virtual time must stand
/// still meanwhile, and even a synchronous <see cref="HttpClient"/> needs a second pool thread to connect.
/// </summary>
internal sealed class Evm : IDisposable
{
    private const string LengthHeader = "content-length:";

    private readonly TcpClient _socket;
    private readonly BufferedStream _stream;

    public Evm(Uri url)
    {
        _socket = new TcpClient(url.Host, url.Port) { NoDelay = true };
        _stream = new BufferedStream(_socket.GetStream(), 1 << 16);
    }

    public static string Quantity(BigInteger number) =>
        number.IsZero ? "0x0" : "0x" + number.ToString("x", CultureInfo.InvariantCulture).TrimStart('0');

    public static BigInteger Number(JsonNode? quantity) =>
        BigInteger.Parse($"0{quantity!.ToString()[2..]}", NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);

    /// <summary>The result of a request that must succeed.</summary>
    public JsonNode? Call(string method, params object?[] parameters)
    {
        var reply = Send(method, JsonSerializer.Serialize(parameters));
        return reply["error"] is { } error
            ? throw new InvalidOperationException($"Anvil refused {method}: {error["message"]}")
            : reply["result"];
    }

    public JsonObject Send(string method, string parameters)
    {
        var body = $$"""{"jsonrpc":"2.0","id":1,"method":"{{method}}","params":{{parameters}}}""";
        _stream.Write(Encoding.UTF8.GetBytes(
            "POST / HTTP/1.1\r\nhost: localhost\r\ncontent-type: application/json\r\n"
            + $"{LengthHeader} {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}"));
        _stream.Flush();

        var length = 0;
        while (ReadLine() is { Length: > 0 } header)
        {
            if (header.StartsWith(LengthHeader, StringComparison.OrdinalIgnoreCase))
                length = int.Parse(header[LengthHeader.Length..], CultureInfo.InvariantCulture);
        }

        var reply = new byte[length];
        _stream.ReadExactly(reply);
        return JsonNode.Parse(reply)!.AsObject();
    }

    public void Dispose() => _socket.Dispose();

    private string ReadLine()
    {
        var line = new StringBuilder();
        while (_stream.ReadByte() is var next and not '\n')
            line.Append(next < 0 ? throw new EndOfStreamException("Anvil has stopped.") : (char)next);
        return line.ToString().TrimEnd();
    }
}
