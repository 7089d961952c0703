using System.Collections.Concurrent;
using System.Text;

namespace Waxseal.Server.Tests.Support;

/// <summary>A server on a free loopback port, which can be stopped and started again on the same home.</summary>
internal abstract class ServerFixture : IAsyncDisposable
{
    public const string Token = "a-token-for-these-tests";

    private readonly string _scratch = Directory.CreateTempSubdirectory("waxseal-test-").FullName;
    private readonly List<HttpClient> _clients = [];

    protected ServerFixture() => Variables = new()
    {
        ["WAXSEAL_HOME"] = _scratch,
        ["WAXSEAL_API_TOKEN"] = Token,
    };

    /// <summary>What the next start is given. A blank value unsets a variable.</summary>
    public Dictionary<string, string> Variables { get; }

    /// <summary>What the next start is given, besides --urls. With none, it has its own chain.</summary>
    public List<string> Arguments { get; } = [];

    public string Home => Variables["WAXSEAL_HOME"];

    /// <summary>The same after a restart.</summary>
    public Uri Url { get; protected set; } = new("http://127.0.0.1:0");

    /// <summary>A client that sends the token.</summary>
    public HttpClient Api => field ??= NewClient(Token);

    /// <summary>All that it has printed and logged, over every start.</summary>
    public string Log => Writer.ToString();

    protected Lines Writer { get; } = new();

    protected string[] AllArguments => ["--urls", Url.GetLeftPart(UriPartial.Authority), .. Arguments];

    /// <summary>A client with its own cookies, which is disposed with the server.</summary>
    public HttpClient NewClient(string? token = null)
    {
        var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = Url };
        client.DefaultRequestHeaders.Authorization = token is null ? null : new("Bearer", token);
        lock (_clients)
            _clients.Add(client);
        return client;
    }

    public abstract Task StartAsync();

    /// <summary>Stops it if it is running, and keeps its home.</summary>
    public abstract Task StopAsync();

    public async Task RestartAsync()
    {
        await StopAsync();
        await StartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        _clients.ForEach(client => client.Dispose());
        await StopAsync();
        Directory.Delete(_scratch, recursive: true);
    }

    protected sealed class Lines : TextWriter
    {
        private readonly ConcurrentQueue<string?> _parts = [];

        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => _parts.Enqueue(value.ToString());

        public override void WriteLine(string? value) => _parts.Enqueue(value + "\n");

        public override string ToString() => string.Concat(_parts);
    }
}
