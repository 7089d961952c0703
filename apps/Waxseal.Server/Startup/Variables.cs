namespace Waxseal.Server.Startup;

/// <summary>The variables that the server reads, as its help lists them.</summary>
internal static class Variables
{
    public static IReadOnlyList<(string Name, string Meaning)> All { get; } =
    [
        ("WAXSEAL_HOME", "The folder of the SQLite files, the deployment records and the server's own chain."),
        ("WAXSEAL_API_TOKEN", "The bearer token of the trail routes, which are closed without one."),
        ("WAXSEAL_POSTGRES", "A connection string: keep the data in PostgreSQL."),
        ("WAXSEAL_VAULT_KEY", "32 random bytes in hex, which encrypt the vault, the trails and the visitors' keys."),
        ("WAXSEAL_URLS", "As --urls."),
        ("WAXSEAL_RPC_URL", "As --rpc-url."),
        ("WAXSEAL_PRIVATE_KEY", "The key that sponsors and anchors."),
        ("WAXSEAL_KEYSTORE_PASSWORD", "The password of --keystore."),
        ("WAXSEAL_MAX_FEE", "As --max-fee."),
        ("WAXSEAL_CONFIRMATIONS", "How many blocks make a transaction final."),
        ("WAXSEAL_ALLOWED_HOSTS", "The host names that the server answers to, separated by commas."),
        ("WAXSEAL_TRUSTED_PROXIES", "The addresses or ranges whose X-Forwarded-For and -Proto are believed."),
        ("WAXSEAL_RATE_LIMIT", "Requests a second from one address. [default: 200]"),
        ("WAXSEAL_WRITE_RATE_LIMIT", "Of those, requests a second that may cost gas. [default: 10]"),
        ("WAXSEAL_TOKEN_RATE_LIMIT", "Requests a second that carry the token. [default: 50000]"),
        ("WAXSEAL_MAX_STREAMS", "Event streams that may be open at once. [default: 1000]"),
        ("WAXSEAL_ANCHOR_ENTRIES", "How many waiting entries of a trail make an anchor. [default: 100000]"),
        ("WAXSEAL_ANCHOR_SECONDS", "How long an entry waits for its anchor. [default: 60]"),
        ("WAXSEAL_DAILY_GAS", "The gas sponsored each day. [default: 0, or 2000000000 on a dev chain]"),
        ("WAXSEAL_VISITOR_GAS", "Of that, the most for one visitor or relayed account. [default: 20000000]"),
        ("WAXSEAL_ADDRESS_GAS", "Of that, the most for the visitors from one address. [default: a tenth]"),
        ("WAXSEAL_RELAY_GAS", "Of that, the most for POST /v1/relay. [default: a quarter]"),
        ("WAXSEAL_NEW_VISITORS", "How many visitors may start from one address each day. [default: 50]"),
        ("OTEL_EXPORTER_OTLP_ENDPOINT", "Where to send traces and metrics. Without it, none leave the server."),
        ("WAXSEAL_LOG_LEVEL", "debug, information, warning or error. [default: information]"),
    ];

    /// <summary>
    /// Refuses a near miss, since a misspelt WAXSEAL_POSTGRES would put the data elsewhere unseen. Any other name may
    /// be meant for the tool.
    /// </summary>
    public static void RefuseMisspelt(IEnumerable<string> names)
    {
        foreach (var name in names.Except(All.Select(known => known.Name)).Where(name => name != "WAXSEAL_NODE"))
        {
            var upper = name.ToUpperInvariant();
            if (All.FirstOrDefault(known => IsWithin(2, upper, known.Name)).Name is { } meant)
                throw new ArgumentException($"{name} is not a setting. Did you mean {meant}?");
        }
    }

    private static bool IsWithin(int edits, ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        var common = left.CommonPrefixLength(right);
        left = left[common..];
        right = right[common..];
        if (left.IsEmpty || right.IsEmpty)
            return left.Length + right.Length <= edits;
        return edits > 0 && (IsWithin(edits - 1, left[1..], right[1..])
            || IsWithin(edits - 1, left[1..], right)
            || IsWithin(edits - 1, left, right[1..]));
    }
}
