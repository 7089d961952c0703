using Waxseal.Cli.Common;
using Waxseal.Cli.Decisions;

namespace Waxseal.Cli.GitHubAction;

/// <summary>What a step of a GitHub workflow gets from its runner, and tells it.</summary>
internal sealed class Workflow(Invocation run)
{
    public static string VariableOf(string input) => $"INPUT_{input.Replace('-', '_').ToUpperInvariant()}";

    /// <summary>An input, trimmed as in ClawCommit's action; null if that leaves nothing.</summary>
    public string? Input(string name) =>
        ClawText.Trim(run.Host.Environment(VariableOf(name)) ?? "") is { Length: > 0 } text ? text : null;

    public string Required(string name) => Input(name) ?? throw Missing(name);

    public bool Flag(string name) => BooleanWords.Parse(Input(name) ?? "false")
        ?? throw new FormatException($"The input {name} must be true or false.");

    /// <summary>An input, or else exactly what is in the file that its twin names.</summary>
    public async Task<string?> TextAsync(string name) => (Input(name), Input($"{name}-file")) switch
    {
        (var text, null) => text,
        (null, var path) => await TextFile.ReadAsync(run, path),
        _ => throw new ArgumentException($"Give the input {name} or {name}-file, not both."),
    };

    public static ArgumentException Missing(string name) => new($"The input {name} is missing or empty.");

    /// <summary>Has the runner hide a value wherever the rest of the job would print it.</summary>
    public void Mask(string? secret)
    {
        if (secret is not null)
            Tell("add-mask", secret);
    }

    /// <summary>One workflow command. Its text is escaped, so it cannot start another.</summary>
    public void Tell(string command, string text) => run.Output.WorkflowCommand(command, text);

    /// <summary>Opened before anything is sent, so that a commitment's id cannot be left unsaid.</summary>
    public StreamWriter OpenOutputs() => File.AppendText(run.PathOf(run.Variable("GITHUB_OUTPUT")
        ?? throw new ArgumentException("GITHUB_OUTPUT is not set. This command is the step of a GitHub Action.")));

    public static string OutputOf(string name, object value)
    {
        var delimiter = $"waxseal_{Guid.NewGuid():N}";
        return $"{name}<<{delimiter}\n{value}\n{delimiter}\n";
    }
}
