using System.Text.Json.Serialization;
using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

/// <summary>Where sources are published.</summary>
public sealed class ExplorerOptions
{
    /// <summary>One key serves every chain. Without it Etherscan is left out. It appears in no message.</summary>
    public string? EtherscanApiKey { get; init; }

    /// <summary>Another server with Etherscan's API, in place of <c>https://api.etherscan.io/v2/api</c>.</summary>
    public Uri? EtherscanUrl { get; init; }

    /// <summary>Another Sourcify server, in place of <c>https://sourcify.dev/server</c>.</summary>
    public Uri? SourcifyUrl { get; init; }

    /// <summary>How long one explorer may take to see one contract and compile it.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>Reads ETHERSCAN_API_KEY, WAXSEAL_ETHERSCAN_URL and WAXSEAL_SOURCIFY_URL.</summary>
    /// <param name="variable">Such as <see cref="Environment.GetEnvironmentVariable(string)"/>.</param>
    /// <exception cref="FormatException">A URL is not valid.</exception>
    public static ExplorerOptions FromVariables(Func<string, string?> variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        return new()
        {
            EtherscanApiKey = Text("ETHERSCAN_API_KEY"),
            EtherscanUrl = Url("WAXSEAL_ETHERSCAN_URL"),
            SourcifyUrl = Url("WAXSEAL_SOURCIFY_URL"),
        };

        string? Text(string name) => variable(name)?.Trim() is { Length: > 0 } text ? text : null;

        Uri? Url(string name) => Text(name) switch
        {
            null => null,
            var text when Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" => url,
            _ => throw new FormatException($"{name} must start with http:// or https://."),
        };
    }
}

/// <summary>One explorer's answer for one contract.</summary>
public sealed record SourceVerification
{
    [JsonConstructor]
    internal SourceVerification(string name, string explorer, bool verified, string message) =>
        (Name, Explorer, Verified, Message) = (name, explorer, verified, message);

    /// <summary>The contract's name in the record.</summary>
    public string Name { get; }

    /// <summary>Etherscan or Sourcify.</summary>
    public string Explorer { get; }

    /// <summary>Whether the explorer has the source, from this request or an earlier one.</summary>
    public bool Verified { get; }

    /// <summary>The explorer's words, or why it gave none, on one line.</summary>
    public string Message { get; }

    /// <summary>A line for people.</summary>
    public override string ToString() => $"{Name} is {(Verified ? "" : "not ")}verified on {Explorer}: {Message}";
}

/// <summary>Publishes contracts' sources through the v2 APIs of Etherscan and Sourcify.</summary>
public sealed class SourceVerifier
{
    private readonly ChainConnection _chain;
    private readonly List<Explorer> _explorers = [];

    /// <summary>Chooses the explorers. Make it before deploying, so that a mistake costs nothing.</summary>
    /// <exception cref="ArgumentException">The chain is a local one, and no explorer of its own is named.</exception>
    public SourceVerifier(ChainConnection connection, ExplorerOptions options)
    {
        ArgumentNullException.ThrowIfNull(connection);
        ArgumentNullException.ThrowIfNull(options);
        _chain = connection;

        // The public explorers cannot see a local chain, even a fork with their chain's id, and must not get its code.
        var isPublic = connection is { IsLocal: false, Network.Kind: not NetworkKind.Dev };
        if (options.EtherscanUrl is not null || (isPublic && options.EtherscanApiKey is not null))
            _explorers.Add(new Etherscan(connection, options));
        if (options.SourcifyUrl is not null || isPublic)
            _explorers.Add(new Sourcify(connection, options));
        if (_explorers.Count == 0)
        {
            throw new ArgumentException(
                $"No public explorer can see this local chain, {connection.Network}, so nothing can be verified. "
                + "For an explorer of your own, set WAXSEAL_ETHERSCAN_URL or WAXSEAL_SOURCIFY_URL.");
        }
    }

    /// <summary>Submits each contract to each explorer, and waits. A failure is a result; it stops no other.</summary>
    public async Task<IReadOnlyList<SourceVerification>> VerifyAsync(
        IEnumerable<ContractSource> sources, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(sources);
        if (!_explorers.OfType<Etherscan>().Any())
            _chain.Logger.LogInformation("Etherscan is left out. It needs a key, such as in ETHERSCAN_API_KEY.");

        // Not the connection's client, whose headers are for the node.
        using var http = new HttpClient { Timeout = TimeSpan.FromMinutes(2), MaxResponseContentBufferSize = 1 << 22 };
        http.DefaultRequestHeaders.UserAgent.ParseAdd("Waxseal");
        var all = sources.ToList();
        var results = await Task.WhenAll(_explorers.Select(each => each.VerifyAsync(http, all, cancellationToken)))
            .ConfigureAwait(false);
        return [.. results.SelectMany(each => each)];
    }
}
