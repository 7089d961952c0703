using System.CommandLine;
using System.Globalization;
using Waxseal.Client;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;

namespace Waxseal.Server.Startup;

/// <summary>The options and variables, checked before anything starts. No error quotes a value.</summary>
internal sealed class ServerSettings
{
    public ServerSettings(ServerOptions options, ParseResult parsed, IReadOnlyDictionary<string, string> environment)
    {
        Environment = environment;
        Variables.RefuseMisspelt(environment.Keys);
        Home = Variable("WAXSEAL_HOME") is { } home ? Path.GetFullPath(home) : WaxsealHome.InUserData;
        Listening = new Listening(parsed.GetValue(options.Urls), Variable);
        ApiToken = Variable("WAXSEAL_API_TOKEN");
        if (ApiToken is not null && ApiToken.Any(letter => letter is <= ' ' or > '~'))
            throw new FormatException("WAXSEAL_API_TOKEN must be printable ASCII, with no space.");

        LogLevel = Variable("WAXSEAL_LOG_LEVEL")?.ToLowerInvariant() switch
        {
            "debug" => LogLevel.Debug,
            null or "information" or "info" => LogLevel.Information,
            "warning" => LogLevel.Warning,
            "error" => LogLevel.Error,
            _ => throw new FormatException("WAXSEAL_LOG_LEVEL is debug, information, warning or error."),
        };

        var url = parsed.GetValue(options.RpcUrl) is [_, ..] urls ? string.Join(',', urls) : null;
        var (name, deployment) = (parsed.GetValue(options.Network), parsed.GetValue(options.Deployment));
        var isChainGiven = (url ?? name ?? Variable("WAXSEAL_RPC_URL")) is not null;
        if (deployment is not null && !isChainGiven)
            throw new ArgumentException("--deployment needs its chain: pass --rpc-url or --network.");
        (RpcUrls, var network) = isChainGiven ? ToolSettings.FindNodes(Variable, url, name, "--rpc-url") : ([], null);

        if (!isChainGiven && Variable("WAXSEAL_CONFIRMATIONS") is not (null or "1"))
            throw new ArgumentException("The server's own chain mines only on demand. Unset WAXSEAL_CONFIRMATIONS.");

        var confirmations = (int)Number("WAXSEAL_CONFIRMATIONS", 0, 1, int.MaxValue);
        VaultKey = Parse("WAXSEAL_VAULT_KEY", VaultKey.Parse);
        Connection = new ConnectionOptions
        {
            Home = Home,
            ChainId = network?.ChainId,
            Deployment = deployment is null ? null : DeploymentRecord.Load(Path.GetFullPath(deployment)),
            FallbackRpcUrls = [.. RpcUrls.Skip(1)],
            MaxFeePerGas = parsed.GetValue(options.MaxFee) is { } fee
                ? ToolSettings.ParseGwei(fee)
                : Parse<System.Numerics.BigInteger?>("WAXSEAL_MAX_FEE", text => ToolSettings.ParseGwei(text)),
            AllowMainnetWrites = parsed.GetValue(options.AllowMainnetWrites),
            Confirmations = confirmations == 0 ? null : confirmations,
        };
        var account = parsed.GetValue(options.Account);
        Key = SigningKeys.Configured(parsed.GetValue(options.Keystore), account, OpenKeystore, Variable);
        TestAccount = account ?? 0;
        RebuildIndex = parsed.GetValue(options.RebuildIndex);
        MoveFromSqlite = parsed.GetValue(options.MoveFromSqlite);
        if (MoveFromSqlite && Postgres is null)
            throw new ArgumentException("--move-from-sqlite needs the database: set WAXSEAL_POSTGRES.");
    }

    public IReadOnlyDictionary<string, string> Environment { get; }

    public string Home { get; }

    /// <summary>The server's own files, beside the vault and the trails that it shares with the tool.</summary>
    public string Folder => Path.Combine(Home, "server");

    public Listening Listening { get; }

    public string? ApiToken { get; }

    /// <summary>The connection string, if the data is in PostgreSQL.</summary>
    public string? Postgres => Variable("WAXSEAL_POSTGRES");

    public VaultKey? VaultKey { get; }

    public LogLevel LogLevel { get; }

    public IReadOnlyList<Uri> RpcUrls { get; }

    public bool HasOwnChain => RpcUrls.Count == 0;

    public ConnectionOptions Connection { get; }

    /// <summary>Null if <see cref="TestAccount"/> is to sign.</summary>
    public PrivateKey? Key { get; }

    public int TestAccount { get; }

    public bool RebuildIndex { get; }

    public bool MoveFromSqlite { get; }

    /// <summary>A variable, trimmed; null if it is blank.</summary>
    public string? Variable(string name) =>
        Environment.TryGetValue(name, out var value) && !string.IsNullOrWhiteSpace(value) ? value.Trim() : null;

    /// <summary>A variable that holds a whole number in a range.</summary>
    public long Number(string name, long fallback, long min, long max) => Variable(name) switch
    {
        null => fallback,
        var text when long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number >= min && number <= max => number,
        _ => throw new FormatException($"{name} is a whole number from {min} to {max}."),
    };

    /// <summary>A variable read by a parser, whose error is given the variable's name.</summary>
    public T? Parse<T>(string name, Func<string, T> parse)
    {
        try
        {
            return Variable(name) is { } text ? parse(text) : default;
        }
        catch (FormatException error)
        {
            throw new FormatException($"{name} cannot be used. {error.Message}");
        }
    }

    private PrivateKey OpenKeystore(string file) => Keystore.Decrypt(
        KeystoreFile.ReadText(Path.GetFullPath(file)),
        Environment.GetValueOrDefault(SigningKeys.PasswordVariable)
            ?? throw new ArgumentException($"The keystore needs its password: set {SigningKeys.PasswordVariable}."));
}
