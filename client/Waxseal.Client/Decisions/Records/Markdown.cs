using System.Text.RegularExpressions;

namespace Waxseal.Client.Decisions;

/// <summary>
/// Puts someone's text into Markdown so that it stays text: no link, image, HTML, mention or heading.
/// </summary>
internal static partial class Markdown
{
    /// <summary>A code span on one line.</summary>
    public static string Code(string text)
    {
        var fence = FenceFor(text, shortest: 1);
        var padding = text.Length == 0 || text[0] is '`' or ' ' || text[^1] is '`' or ' ' ? " " : "";
        return fence + padding + text.ReplaceLineEndings(@"\n") + padding + fence;
    }

    /// <summary>A fenced block that nothing inside can close.</summary>
    public static string CodeBlock(string text)
    {
        var fence = FenceFor(text, shortest: 3);
        return $"{fence}text\n{text}\n{fence}";
    }

    /// <summary>Ordinary text on one line, for a heading.</summary>
    public static string Plain(string text) => Markup().Replace(text.ReplaceLineEndings(" "), @"\$0");

    private static string FenceFor(string text, int shortest) =>
        new('`', Backticks().Matches(text).Select(run => run.Length + 1).Append(shortest).Max());

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();

    // A number sign matters only at the end of a heading.
    [GeneratedRegex(@"[\\`*_\[\]<>&~|$@]|#(?=\s*\z)")]
    private static partial Regex Markup();
}
