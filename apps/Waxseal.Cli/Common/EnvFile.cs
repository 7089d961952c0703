using System.Text.RegularExpressions;

namespace Waxseal.Cli.Common;

/// <summary>
/// The variables of a .env file. Shells, Docker and the dotenv libraries read some values differently, and a wrong
/// guess would change a password unseen, so such a value is refused when it is used. No error quotes a value.
/// </summary>
internal sealed partial class EnvFile
{
    private const string Home = "WAXSEAL_HOME";

    private readonly Dictionary<string, (string Value, string? Problem)> _variables = [];

    /// <exception cref="FormatException">A line is neither blank, a comment nor an assignment.</exception>
    public EnvFile(string text, string fileName)
    {
        text = LineBreak().Replace(text, "\n");
        for (var (position, line) = (0, 1); position < text.Length;)
        {
            var entry = Entry().Match(text, position);
            if (!entry.Success)
                throw new FormatException($"Line {line} of {fileName} is not NAME=value, or its quotes do not match.");

            if (entry.Groups["name"] is { Success: true, Value: var name })
            {
                var problem = ProblemOf(
                    name, entry.Groups["quote"].Value, entry.Groups["value"].Value, entry.Groups["comment"].Success);
                _variables[name] = (
                    entry.Groups["value"].Value,
                    problem is null ? null : $"{name}, on line {line} of {fileName}, {problem}.");
            }

            position += entry.Length;
            line += entry.ValueSpan.Count('\n');
        }
    }

    /// <summary>The host with this file's variables behind its own: one that is already set wins.</summary>
    public static async Task<CliHost> ApplyAsync(CliHost host, string path, CancellationToken cancellationToken)
    {
        var fullPath = Path.GetFullPath(path, host.WorkingDirectory);
        if (Directory.Exists(fullPath))
            throw new IOException($"'{path}' is a folder; name a file.");

        await using var input = File.OpenRead(fullPath);
        var file = new EnvFile(await StrictText.ReadAsync(input, $"'{path}'", cancellationToken), $"'{path}'");
        return host with
        {
            Environment = name => host.Environment(name) ?? file.Find(name) switch
            {
                // The vault must be the same one in whichever folder the tool is started.
                { Length: > 0 } home when name == Home => Path.GetFullPath(home, Path.GetDirectoryName(fullPath)!),
                var value => value,
            },
        };
    }

    /// <exception cref="FormatException">The value can be read in more than one way.</exception>
    public string? Find(string name) => _variables.GetValueOrDefault(name) switch
    {
        (_, { } problem) => throw new FormatException(problem),
        var (value, _) => value,
    };

    private static string? ProblemOf(string name, string quote, string value, bool hasComment) => quote switch
    {
        _ when name == Home && value is ['~', ..] => "starts with ~, which is not expanded. Write the whole path",
        "'" => null,
        "" when value is ['\u201C' or '\u2018' or '`', ..] => "starts with a curly quote or a backtick. Use ' instead",
        "" when value.Contains('#') || (hasComment && name.Contains("PASS", StringComparison.Ordinal)) =>
            "has a # that may start a comment. Put the value in single quotes",
        _ when Expansion().IsMatch(value) => "has a $, and variables are not expanded. For a real $, use single quotes",
        "\"" when Escape().IsMatch(value) => "has a \\ that may be an escape. Put the value in single quotes",
        _ => null,
    };

    [GeneratedRegex(
        """
        \G(?>[^\S\n]*)
        (?:
            (?:export[^\S\n]+)? (?<name>(?>[\w.-]+)) (?>[^\S\n]*) = (?>[^\S\n]*)
            (?: (?<quote>') (?<value>[^']*) '
              | (?<quote>") (?<value>(?>(?:[^"\\]+|\\[\s\S])*)) "
              | (?!['"]) (?<value>(?>(?:(?<!\s)[^\s]+|[^\s\#]\S*|(?>[^\S\n]+)(?=[^\s\#]))*)) )
            (?>[^\S\n]*)
        )?
        (?<comment>\#[^\n]*)? (?:\n|\z)
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Entry();

    [GeneratedRegex(@"\r\n?")]
    private static partial Regex LineBreak();

    [GeneratedRegex(@"\$[{(A-Za-z_]")]
    private static partial Regex Expansion();

    [GeneratedRegex("""\\[nrt"\\$]""")]
    private static partial Regex Escape();
}
