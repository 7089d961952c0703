using System.Text;
using System.Text.Json;

namespace Waxseal.Cli.Common;

/// <summary>
/// Results go to stdout, as lines or as one JSON object; progress and errors go to stderr. Text is made harmless
/// to a terminal on its way out. Any thread may write.
/// </summary>
internal sealed class Output(CliHost host, bool json, bool showSecrets)
{
    public const string Redacted = "[REDACTED]";

    private const string EraseLine = "\r\e[2K";

    private readonly Lock _lock = new();
    private string? _status;
    private bool _resultWritten;

    public bool IsJson => json;

    public bool ShowsSecrets => showSecrets;

    /// <summary>The text itself under --log-sensitive, and otherwise a placeholder.</summary>
    public string Secret(string text) => showSecrets ? text : Redacted;

    /// <summary>
    /// Prints <paramref name="value"/> under --json, and otherwise the lines. Null lines are left out.
    /// </summary>
    public void Result(object value, params IEnumerable<string?> lines)
    {
        if (json)
        {
            Raw(JsonSerializer.Serialize(value, CliJson.Options) + "\n");
            _resultWritten = true;
            return;
        }

        foreach (var line in lines.OfType<string>())
            Line(line);
    }

    /// <summary>
    /// One line of a result for people; nothing under --json. A line break inside it is shown escaped.
    /// </summary>
    public void Line(string text = "")
    {
        if (!json)
            Raw(TerminalText.Line(text) + "\n");
    }

    /// <summary>Writes to stdout a document that the caller has made safe for a terminal.</summary>
    public void Raw(string text) => WriteAboveStatus(host.Stdout, TerminalText.WithoutRunnerCommands(text));

    /// <summary>The one way to write a line that GitHub's runner obeys.</summary>
    public void WorkflowCommand(string command, string text) => WriteAboveStatus(
        host.Stdout, $"::{command}::{text.Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A")}\n");

    public void Progress(string text) =>
        WriteAboveStatus(host.Stderr, TerminalText.WithoutRunnerCommands(TerminalText.Block(text)) + "\n");

    public void Warn(string text) => Progress($"warning: {text}");

    public void Error(string message, int exitCode)
    {
        ClearStatus();
        Progress($"error: {message}");
        if (json && !_resultWritten)
            Result(new { error = message, exitCode });
    }

    /// <summary>
    /// At a terminal, shows a line that the next one replaces, such as a countdown or a progress bar.
    /// </summary>
    public void Status(string text)
    {
        if (!host.CanRedraw)
            return;

        lock (_lock)
        {
            // With wrapping off, a long line cannot leave its start behind when it is erased.
            _status = $"\e[?7l{TerminalText.Line(text)}\e[?7h";
            Write(host.Stderr, EraseLine + _status);
        }
    }

    public void ClearStatus()
    {
        lock (_lock)
        {
            if (_status is not null)
                Write(host.Stderr, EraseLine);
            _status = null;
        }
    }

    /// <summary>Asks a question on stderr, leaving the cursor after it.</summary>
    public void Prompt(string question)
    {
        ClearStatus();
        WriteAboveStatus(host.Stderr, TerminalText.Line(question));
    }

    private static void Write(Stream stream, string text)
    {
        stream.Write(Encoding.UTF8.GetBytes(text));
        stream.Flush();
    }

    private void WriteAboveStatus(Stream stream, string text)
    {
        lock (_lock)
        {
            if (_status is not null)
                Write(host.Stderr, EraseLine);
            Write(stream, text);
            if (_status is not null)
                Write(host.Stderr, _status);
        }
    }
}
