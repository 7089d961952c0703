using System.CommandLine;
using System.Globalization;
using System.Numerics;
using Waxseal.Client;
using Waxseal.Primitives;

namespace Waxseal.Cli.Common;

/// <summary>Makes options of the kinds that many commands take.</summary>
internal static class Options
{
    /// <summary>True when bare; it may also be followed by 1, true, yes or on, or by 0, false, no or off.</summary>
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<string?> Text(string name, string description, string helpName = "text") =>
        new(name) { Description = description, HelpName = helpName };

    /// <summary>An option whose parser may throw <see cref="FormatException"/> or an argument exception.</summary>
    public static Option<T> Parsed<T>(string name, string description, string helpName, Func<string, T> parse) =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                try
                {
                    return parse(result.Tokens[0].Value);
                }
                catch (Exception error) when (error is FormatException or ArgumentException or OverflowException)
                {
                    result.AddError($"{name}: {Failures.MessageOf(error)}");
                    return default;
                }
            },
        };

    public static Option<Address?> Address(string name, string description) =>
        Parsed<Address?>(name, description, "address", text => Waxseal.Primitives.Address.Parse(text.Trim()));

    public static Option<Hash32?> Hash(string name, string description) =>
        Parsed<Hash32?>(name, description, "hash", text => Hash32.Parse(text));

    /// <summary>An amount typed in ether, and read as wei.</summary>
    public static Option<BigInteger?> Amount(string name, string description) =>
        Parsed<BigInteger?>(name, description, "ether", text => Ether.Parse(text));

    /// <summary>An id, index or count: a whole number from 0.</summary>
    public static Option<long?> Number(string name, string description) =>
        Parsed<long?>(name, description, "n", text =>
            long.TryParse(text, NumberStyles.None, null, out var number)
                ? number
                : throw new FormatException($"'{text}' is not a whole number from 0 to {long.MaxValue}."));

    public static Option<T> Alias<T>(this Option<T> option, string alias)
    {
        option.Aliases.Add(alias);
        return option;
    }

    public static Option<T> Required<T>(this Option<T> option)
    {
        option.Required = true;
        return option;
    }
}
