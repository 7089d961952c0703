using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client.Decisions;
using Waxseal.Primitives;

namespace Waxseal.Cli.Decisions;

/// <summary>The options that give a decision's text, and those that several decision commands share.</summary>
internal static class DecisionOptions
{
    public static Option<string?> Prompt { get; } = Options.Text("--prompt", "What the model was asked.");

    public static Option<string?> PromptFile { get; } =
        Options.Text("--prompt-file", "Read the prompt from a file, or from stdin for -.", "file");

    public static Option<string?> Output { get; } = Options.Text("--output", "What the model answered.");

    public static Option<string?> OutputFile { get; } =
        Options.Text("--output-file", "Read the output from a file, or from stdin for -.", "file");

    public static Option<string?> ModelVersion { get; } = Options.Text("--model-version", "Which model answered.");

    public static Option<string?> Nonce { get; } =
        Options.Text("--nonce", "The secret that hides the rest. [default: random, and kept in the vault]");

    public static Option<long?> CommitId { get; } = Options.Number("--commit-id", "The commitment's id.");

    public static Option<bool> ToLog { get; } =
        Options.Flag("--to-log", "Only log the text, at a fraction of the cost of keeping it in the contract.");

    public static Option<Address?> Committer { get; } =
        Options.Address("--committer", "Fail unless this account committed it.");

    public static Option<bool> RequireKnownCode { get; } =
        Options.Flag("--require-known-code", "Fail unless the contract's code is Waxseal's.");

    /// <summary>What a verifier can insist on, of a decision or of a batch.</summary>
    public static IReadOnlyList<Option> Expectations { get; } = [Committer, RequireKnownCode];

    public static IReadOnlyList<Option> Text { get; } = [Prompt, PromptFile, Output, OutputFile, ModelVersion, Nonce];

    /// <summary>A decision to commit. Empty text is refused, as it usually means an unset shell variable.</summary>
    public static async Task<Decision> ReadNewAsync(Invocation run) => NewFrom(await ReadAsync(run));

    /// <inheritdoc cref="ReadNewAsync"/>
    public static Decision NewFrom(PartialDecision given) => new(
        NotEmpty(given.Prompt, "prompt", "--prompt or --prompt-file"),
        NotEmpty(given.Output, "output", "--output or --output-file"),
        NotEmpty(given.ModelVersion, "model version", "--model-version"),
        Trimmed(given.Nonce) ?? Nonces.Generate());

    /// <summary>The nonce, trimmed as ClawCommit's scripts trim it; null if none was given.</summary>
    public static string? ReadNonce(Invocation run) => Trimmed(run.Get(Nonce));

    /// <summary>Whichever of the four texts were given, untouched.</summary>
    public static async Task<PartialDecision> ReadAsync(Invocation run)
    {
        if (run.Get(PromptFile) == "-" && run.Get(OutputFile) == "-")
            throw new ArgumentException("Only one of --prompt-file and --output-file can read stdin.");

        return new PartialDecision(
            await ReadTextAsync(run, Prompt, PromptFile),
            await ReadTextAsync(run, Output, OutputFile),
            run.Get(ModelVersion),
            run.Get(Nonce));
    }

    private static async Task<string?> ReadTextAsync(Invocation run, Option<string?> inline, Option<string?> file) =>
        (run.Get(inline), run.Get(file)) switch
        {
            (var text, null) => text,
            (null, var path) => await TextFile.ReadAsync(run, path),
            _ => throw new ArgumentException($"Give {inline.Name} or {file.Name}, not both."),
        };

    private static string? Trimmed(string? given) => given switch
    {
        null => null,
        var nonce when ClawText.Trim(nonce) is { Length: > 0 } trimmed => trimmed,
        _ => throw new ArgumentException("The nonce is blank. Leave --nonce out to get a random one."),
    };

    private static string NotEmpty(string? text, string name, string options) => string.IsNullOrEmpty(text)
        ? throw new ArgumentException($"The {name} is {(text is null ? "missing" : "empty")}. Give it with {options}.")
        : text;
}
