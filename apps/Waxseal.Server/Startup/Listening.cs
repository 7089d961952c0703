using System.Net;

namespace Waxseal.Server.Startup;

/// <summary>Where the server listens, which names it answers to, and which proxies it believes.</summary>
internal sealed class Listening
{
    private readonly string[] _hosts;

    public Listening(string? urls, Func<string, string?> variable)
    {
        urls ??= variable("WAXSEAL_URLS") ?? variable("ASPNETCORE_URLS") ?? ServerOptions.DefaultUrl;
        var addresses = Split(urls).DefaultIfEmpty("").Select(ParseUrl).ToList();
        Urls = [.. addresses.Select(address => $"http://{address.Host}:{address.Port}")];
        IsLoopback = addresses.All(address => IPAddress.TryParse(address.Host, out var ip)
            ? IPAddress.IsLoopback(ip)
            : address.Host == "localhost");
        Proxies = [.. Split(variable("WAXSEAL_TRUSTED_PROXIES")).Select(ParseProxy)];
        _hosts = Split(variable("WAXSEAL_ALLOWED_HOSTS"));
        if (_hosts.Any(host => host != "*" && Uri.CheckHostName(host) == UriHostNameType.Unknown))
            throw new FormatException("WAXSEAL_ALLOWED_HOSTS lists names with no scheme or port, or is * for any.");
    }

    public IReadOnlyList<string> Urls { get; }

    public bool IsLoopback { get; }

    public IReadOnlyList<IPNetwork> Proxies { get; }

    /// <summary>
    /// A page elsewhere can point its own name at 127.0.0.1 and then read from there, so a server on loopback takes no
    /// name that it was not given. An address cannot be repointed.
    /// </summary>
    public bool AnswersTo(string host) =>
        IPAddress.TryParse(host, out _)
        || host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (_hosts.Length == 0
            ? !IsLoopback
            : _hosts.Any(name => name == "*" || name.Equals(host, StringComparison.OrdinalIgnoreCase)));

    private static string[] Split(string? list) =>
        list?.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];

    // Kestrel takes any other name, or one with a mistyped port, to mean every interface.
    private static (string Host, int Port) ParseUrl(string text)
    {
        var isAny = text.StartsWith("http://*", StringComparison.Ordinal)
            || text.StartsWith("http://+", StringComparison.Ordinal);
        if (!Uri.TryCreate(isAny ? $"http://0.0.0.0{text[8..]}" : text, UriKind.Absolute, out var url)
            || url is not { Scheme: "http", PathAndQuery: "/", UserInfo: "" }
            || (url.HostNameType == UriHostNameType.Dns && url.Host != "localhost"))
        {
            throw new FormatException(
                $"--urls takes http://, an IP address or localhost, and a port, as in {ServerOptions.DefaultUrl}. "
                + "For https, put a proxy in front.");
        }

        return (isAny ? "*" : url is { Host: "localhost", Port: 0 } ? "127.0.0.1" : url.Host, url.Port);
    }

    private static IPNetwork ParseProxy(string text) =>
        IPNetwork.TryParse(text, out var range) ? range
        : IPAddress.TryParse(text, out var address) ? new(address, address.GetAddressBytes().Length * 8)
        : throw new FormatException("WAXSEAL_TRUSTED_PROXIES lists addresses or ranges, as in 127.0.0.1,10.0.0.0/8.");
}
