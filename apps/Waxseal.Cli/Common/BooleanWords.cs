using System.CommandLine;

namespace Waxseal.Cli.Common;

/// <summary>
/// Lets a flag be followed by a word such as "yes" or "0", where the parser knows only true and false.
/// </summary>
internal static class BooleanWords
{
    public static bool? Parse(string word) => word.ToUpperInvariant() switch
    {
        "1" or "TRUE" or "YES" or "ON" => true,
        "0" or "FALSE" or "NO" or "OFF" => false,
        _ => null,
    };

    /// <summary>Rewrites each flag's word as true or false. Values of other options are left as typed.</summary>
    public static List<string> Normalise(Command root, IReadOnlyList<string> args)
    {
        var command = root;
        var result = new List<string>(args);
        for (var i = 0; i < result.Count && result[i] != "--"; i++)
        {
            var parts = result[i].Split('=', 2);
            var option = command.Options.Concat(root.Options)
                .FirstOrDefault(each => each.Name == parts[0] || each.Aliases.Contains(parts[0]));
            if (option is null)
            {
                command = command.Subcommands.FirstOrDefault(each => each.Name == result[i]) ?? command;
            }
            else if (option.ValueType != typeof(bool) && option.ValueType != typeof(bool?))
            {
                // The parser would take the next word as the value of "--name=".
                if (parts is [var name, ""])
                {
                    result[i] = name;
                    result.Insert(++i, "");
                }
                else if (parts.Length == 1 && option.Arity.MinimumNumberOfValues > 0)
                {
                    i++;
                }
            }
            else if (parts.Length == 2)
            {
                var value = Parse(parts[1])
                    ?? throw new FormatException($"{parts[0]} takes 1, true, yes or on, or 0, false, no or off.");
                result[i] = $"{parts[0]}={value}";
            }
            else if (i + 1 < result.Count && Parse(result[i + 1]) is { } value)
            {
                result[++i] = value.ToString();
            }
        }

        return result;
    }
}
