using System.Text.Json.Nodes;
using Waxseal.Cli.Common;
using Waxseal.Cli.Decisions;
using Waxseal.Client;
using Waxseal.Client.Chain;
using Waxseal.Client.Decisions;
using Waxseal.Primitives;

namespace Waxseal.Cli.Mcp;

/// <summary>One call of a tool: its arguments, over the options that the server was started with.</summary>
internal sealed class ToolCall(Invocation run, JsonField arguments)
{
    public Invocation Run => run;

    public CancellationToken Cancellation => run.Cancellation;

    public bool ShowsSecrets => arguments["log_sensitive"].Flag() ?? run.Output.ShowsSecrets;

    public bool ToLog => arguments["to_log"].Flag() ?? false;

    public long CommitId => arguments["commit_id"].WholeNumber();

    /// <summary>Exactly as given, or null.</summary>
    public string? Nonce => arguments["nonce"].IsAbsent ? null : arguments["nonce"].NonEmptyText();

    /// <summary>The contract that the call itself names, if any.</summary>
    public Address? NamedContract { get; } =
        arguments["contract_address"] is { IsAbsent: false } named ? named.AsAddress() : null;

    public Address? Contract => NamedContract ?? run.ContractAddress;

    public JsonField this[string name] => arguments[name];

    public Task<WaxsealConnection> ConnectToReadAsync() => run.ConnectReadOnlyAsync(Target());

    public async Task<WaxsealConnection> ConnectToWriteAsync()
    {
        var byServer = run.Get(CommonOptions.AllowMainnetWrites);
        var allowed = byServer && this["allow_mainnet_writes"].Flag() == true;
        try
        {
            return await run.ConnectAsync(Target(), options => options with { AllowMainnetWrites = allowed });
        }
        catch (MainnetGuardException)
        {
            throw new ArgumentException("This chain may hold real money, so nothing was sent. " + (byServer
                ? "Pass \"allow_mainnet_writes\": true if the user means to spend it."
                : "Only a server that its owner started with --allow-mainnet-writes can write to it."));
        }
    }

    /// <summary>Commits a decision. The result has its text, hidden unless that was asked for.</summary>
    public async Task<JsonObject> CommitAsync(Decision decision, Func<Decision, object?>? describe = null)
    {
        var connection = await ConnectToWriteAsync();
        (var receipt, decision) =
            await new DecisionClient(connection, Contract).SealAsync(decision, anyNonce: Nonce is null, Cancellation);
        var message = $"Sealed as commitment {receipt.CommitId}. The vault holds the text and the nonce.";
        return ResultJson.Merge(
            describe?.Invoke(decision),
            SentResult.Of(receipt, connection.Network),
            ResultJson.Of(decision, ShowsSecrets),
            new Note(message, Nonces.IsGuessable(decision.Nonce) ? Note.GuessableNonce : null));
    }

    /// <summary>Reveals <c>commit_id</c>. Text that is null comes from the vault.</summary>
    public async Task<(JsonObject Result, Decision Decision)> RevealAsync(string? prompt, string? output, string? model)
    {
        var (commitId, given) = (CommitId, new PartialDecision(prompt, output, model, Nonce));
        var connection = await ConnectToWriteAsync();
        var reveal = await new DecisionClient(connection, Contract)
            .RevealGivenAsync(commitId, given, ToLog, Spell, Cancellation);
        var sent = SentResult.Of(reveal.Receipt, connection.Network);
        var note = new Note($"Commitment {reveal.Receipt.CommitId} is now public.");
        return (ResultJson.Merge(sent, reveal.Verdict, note), reveal.Decision);

        static string Spell(string name) => $"\"{name.Replace('-', '_')}\"";
    }

    /// <summary>A file that the model names. It must be in the server's working folder, not by a link.</summary>
    public string PathOf(string argument) => this[argument].As(typed =>
    {
        var (root, path) = (Path.TrimEndingDirectorySeparator(run.PathOf(".")), run.PathOf(typed));
        for (var each = path; each != root; each = Path.GetDirectoryName(each))
        {
            if (each is null || new FileInfo(each).LinkTarget is not null)
                throw new FormatException("It must be inside the server's working folder.");
        }

        return path;
    });

    // With a URL of the server's own, a name only says which chain that node must be on.
    private ChainTarget Target() => this["network"].IsAbsent
        ? ChainTarget.Of(run)
        : ChainTarget.Of(run, run.Get(CommonOptions.RpcUrl), this["network"].As(Network.FromName).Name);
}
