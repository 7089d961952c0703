using System.CommandLine;
using System.Text;

namespace Waxseal.Cli.Common;

/// <summary>One heading of <c>waxseal --help</c>, and the commands under it.</summary>
internal sealed record HelpSection(string Title, params CommandFamily[] Families)
{
    /// <summary>Rewrites the parser's help, which has one list of commands and puts it last.</summary>
    public static string Arrange(string help, Command root, IEnumerable<HelpSection> sections)
    {
        var options = help.IndexOf("Options:", StringComparison.Ordinal);
        var commands = help.LastIndexOf("Commands:", StringComparison.Ordinal);
        var width = root.Subcommands.Where(command => !command.Hidden).Max(command => LabelOf(command).Length) + 2;
        var text = new StringBuilder(help[..options]);
        foreach (var (title, families) in sections)
        {
            text.Append(title).AppendLine(":");
            foreach (var word in families.SelectMany(family => family.Words))
            {
                if (root.Subcommands.Single(each => each.Name == word) is { Hidden: false } command)
                    text.Append("  ").Append(LabelOf(command).PadRight(width)).AppendLine(command.Description);
            }

            text.AppendLine();
        }

        return text.Append(help[options..commands].TrimEnd()).AppendLine().ToString();
    }

    private static string LabelOf(Command command) =>
        command.Name + string.Concat(command.Arguments.Select(argument => $" <{argument.Name}>"));
}
