using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Waxseal.Cli.Tests.Common;

/// <summary>A command that is running.</summary>
internal sealed class CliRun
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly CapturedStream _stdout;
    private readonly CapturedStream _stderr;

    public CliRun(Task<int> exit, CapturedStream stdout, CapturedStream stderr, Action stop)
    {
        (_stdout, _stderr, Stop) = (stdout, stderr, stop);
        Completion = CompleteAsync(exit);
    }

    public Task<CliResult> Completion { get; }

    /// <summary>Ctrl-C for an in-process run; a kill for a process.</summary>
    public Action Stop { get; }

    public int? ProcessId { get; init; }

    /// <summary>Waits until stdout or stderr holds a match, and fails if the command ends without one.</summary>
    public async Task<Match> WaitForAsync(string pattern)
    {
        while (true)
        {
            var ended = Completion.IsCompleted;
            var next = Task.WhenAny(_stdout.NextWrite, _stderr.NextWrite, Completion);
            var text = $"{_stdout.Text}\n{_stderr.Text}";
            if (Regex.Match(text, pattern) is { Success: true } match)
                return match;
            ended.ShouldBeFalse($"The command ended without printing /{pattern}/:\n{text}");
            await next;
        }
    }

    private async Task<CliResult> CompleteAsync(Task<int> exit)
    {
        try
        {
            return new CliResult(await exit.WaitAsync(Patience), _stdout.Text, _stderr.Text);
        }
        catch (TimeoutException)
        {
            throw new TimeoutException($"The command did not end:\n{_stdout.Text}\n{_stderr.Text}");
        }
    }
}

internal sealed record CliResult(int ExitCode, string Stdout, string Stderr)
{
    public JsonNode Json => JsonNode.Parse(Stdout)!;

    public CliResult ShouldSucceed()
    {
        ExitCode.ShouldBe(0, Stderr);
        return this;
    }

    /// <summary>Asserts the exit code, and an error that names its cause without a stack trace.</summary>
    public CliResult ShouldFail(int exitCode, string cause)
    {
        ExitCode.ShouldBe(exitCode, Stdout + Stderr);
        Stderr.ShouldContain(cause, customMessage: Stderr);
        Stderr.ShouldNotContain("   at ");
        return this;
    }
}
