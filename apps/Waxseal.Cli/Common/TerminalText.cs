using System.Text.RegularExpressions;

namespace Waxseal.Cli.Common;

/// <summary>Spells out the characters with which someone's text could drive a terminal or disguise itself.</summary>
internal static partial class TerminalText
{
    /// <summary>Text that must stay on one line, so that it cannot pass for other lines of output.</summary>
    public static string Line(string text) => Dangerous().Replace(text, Escape);

    /// <summary>Text that keeps its line breaks.</summary>
    public static string Block(string text) => string.Join('\n', text.Replace("\r\n", "\n").Split('\n').Select(Line));

    /// <summary>
    /// Text in which a CI runner finds no command. GitHub's takes <c>::</c> at the start of a line and <c>##[</c>
    /// anywhere, and Azure's <c>##vso[</c>. JSON keeps its value, as the escape is JSON's own.
    /// </summary>
    public static string WithoutRunnerCommands(string text) => RunnerCommand().Replace(text, Escape);

    private static string Escape(Match match) => match.Value[0] switch
    {
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        var other => $@"\u{(int)other:x4}",
    };

    // Control characters, line separators, and the marks that reorder text.
    [GeneratedRegex(@"[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]")]
    private static partial Regex Dangerous();

    [GeneratedRegex(@":(?=:)(?<=^[^\S\n]*:)|\[(?<=##(?:vso)?\[)", RegexOptions.Multiline)]
    private static partial Regex RunnerCommand();
}
