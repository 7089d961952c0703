using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Waxseal.Cli.Mcp.Setup;

/// <summary>How a client is to start the server, and how that joins the client's configuration.</summary>
internal sealed record ServerEntry(McpClient Client, string Name, string Command, IReadOnlyList<string> Arguments)
{
    /// <summary>The configuration with this entry. It is the same text if the entry is there already.</summary>
    /// <param name="text">The configuration so far, which may be empty.</param>
    /// <param name="replace">Whether to change the command and arguments of another entry of this name.</param>
    /// <exception cref="FormatException">It cannot be merged without losing something.</exception>
    public string MergeInto(string text, bool replace) => Client.IsToml ? AppendTable(text) : MergeJson(text, replace);

    private static string Quote(string text) =>
        $"\"{string.Concat(text.Select(each => each is '"' or '\\' or < ' ' ? $"\\u{(int)each:x4}" : $"{each}"))}\"";

    private string MergeJson(string text, bool replace)
    {
        if (string.IsNullOrWhiteSpace(text))
            text = "{}\n";

        var entry = Client.Entry(Command, Arguments);
        var old = (JsonConfig.Parse(text)[Client.Section] as JsonObject)?[Name];
        if (old is null)
            return JsonConfig.Set(text, [Client.Section, Name], entry);
        if (old is not JsonObject existing || !existing.ContainsKey("command"))
            throw new FormatException($"It has another kind of server named {Name}. Choose a new --name.");

        foreach (var key in (string[])["command", "args"])
        {
            if (JsonNode.DeepEquals(existing[key], entry[key]))
                continue;

            text = replace
                ? JsonConfig.Set(text, [Client.Section, Name, key], entry[key]!)
                : throw new FormatException(
                    $"It has a different server named {Name}. Give --force to replace its command and arguments, "
                    + "or choose a new --name.");
        }

        return text;
    }

    // A new table at the end changes nothing else, unless the name is taken or the servers are written inline.
    private string AppendTable(string text)
    {
        if (text.AsSpan().TrimStart() is ['{' or '/', ..])
            throw new FormatException($"It is JSON, and {Client.Name} reads TOML.");

        var newLine = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        string[] lines =
        [
            $"[{Client.Section}.{Name}]",
            $"command = {Quote(Command)}",
            $"args = [{string.Join(", ", Arguments.Select(Quote))}]",
        ];
        var table = string.Join(newLine, lines) + newLine;
        if (('\n' + text).Contains('\n' + table, StringComparison.Ordinal))
            return text;

        var (section, name) = ($"[\"']?{Client.Section}[\"']?[ \t]*", $"[ \t]*[\"']?{Name}[\"']?[ \t]*");
        if (Regex.IsMatch(text, $@"(?m)^([ \t]*{section}[=.]|[ \t]*\[[ \t]*{section}\.{name}[\].]|{name}[=.])"))
        {
            throw new FormatException(
                $"It has a server named {Name}, or lists its servers inline. Run this without --write, and edit it.");
        }

        return text.Length == 0 ? table : text + (text.EndsWith('\n') ? "" : newLine) + newLine + table;
    }
}
