using System.CommandLine;
using System.Globalization;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Accounts;
using Waxseal.Primitives;

namespace Waxseal.Cli.Accounts;

/// <summary>Options that several account commands share, and how their values are read.</summary>
internal static class AccountOptions
{
    public static Option<string?> BatchOut { get; } =
        Options.Text(
            "--out", "Sign the batch into this new file, for other owners or a sponsor, and send nothing.", "file");

    public static Option<long?> Lane { get; } =
        Options.Number("--lane", "With --out: the nonce key. [default: one of its own]");

    public static Option<TimeSpan?> ValidFor { get; } =
        Duration("--valid-for", "With --out: how long the batch may wait. [default: 1h]");

    public static Option<bool> Delegate { get; } =
        Options.Flag("--delegate", "With --out: if the signer has not delegated, add the authorization that does.");

    /// <summary>What every command takes that has an account make calls.</summary>
    public static Option[] OfBatch { get; } = [BatchOut, Lane, ValidFor, Delegate];

    public static Option<string?> Out { get; } = Options.Text("--out", "The new file to write.", "file").Required();

    public static Option<long?> Threshold { get; } =
        Options.Number("--threshold", "How many of them must sign. Needed if there are several.");

    public static Option<string[]> Calls { get; } = new("--call")
    {
        Description = "A call: an address, then ether and hex calldata if any, with commas between. Repeat for more.",
        HelpName = "to,ether,data",
        Required = true,
    };

    public static Option<string?> Only { get; } =
        Options.Text("--only", "The parent may reach only these: addresses, contract names or ETH.", "list");

    public static Option<string?> AllExcept { get; } =
        Options.Text("--all-except", "The parent may reach everything but these.", "list");

    public static Option<bool> All { get; } = Options.Flag("--all", "The parent may reach everything.");

    public static Option[] OfReach { get; } = [Only, AllExcept, All];

    public static Option<string?> Tokens { get; } =
        Options.Text("--tokens", "Further ERC-20 or ERC-721 tokens: addresses or contract names.", "list");

    public static Option<Address[]?> Addresses(string name, string description) =>
        Options.Parsed<Address[]?>(name, description, "addresses", text =>
            text == "none" ? [] : [.. Split(text).Select(each => Address.Parse(each))]);

    public static Option<TimeSpan?> Duration(string name, string description) =>
        Options.Parsed<TimeSpan?>(
            name,
            description,
            "time",
            text =>
            {
                var unit = text.LastOrDefault() switch
                {
                    's' => 1,
                    'm' => 60,
                    'h' => 3600,
                    'd' => 86_400,
                    _ => 0,
                };
                return
                    unit > 0
                    && int.TryParse(text[..^1], NumberStyles.None, null, out var count)
                    && count > 0
                    && (long)count * unit <= int.MaxValue
                    ? TimeSpan.FromSeconds((long)count * unit)
                    : throw new FormatException(
                        $"'{text}' is not a time such as 90s, 30m, 12h or 7d, of up to 68 years.");
            });

    public static string[] Split(string list) => list.Split(',', StringSplitOptions.TrimEntries);

    /// <summary>For options that mean nothing without another, which was not given.</summary>
    public static void RefuseAny(Invocation run, Option[] options, Option needed)
    {
        if (options.FirstOrDefault(option => run.Parsed.GetResult(option) is { Implicit: false }) is { } stray)
            throw new ArgumentException($"{stray.Name} needs {needed.Name}.");
    }

    public static Quorum QuorumOf(Invocation run, Address[] members) =>
        run.Get(Threshold) switch
        {
            null when members.Length > 1 => throw new ArgumentException(
                "With several signers, say how many must sign: --threshold N."),
            null => new(members, members.Length),
            var threshold when threshold > members.Length || (threshold == 0 && members.Length > 0) =>
                throw new ArgumentException(
                    $"--threshold must be from 1 to the number of signers, which is {members.Length}."),
            var threshold => new(members, (int)threshold),
        };

    public static AccountCall[] CallsOf(Invocation run) =>
    [
        .. run.Get(Calls)!.Select(text => Split(text) is { Length: <= 3 } parts
            ? new AccountCall(
                Invocation.ParseAddress("--call", parts[0]),
                parts is [_, { Length: > 0 } ether, ..] ? Ether.Parse(ether) : 0,
                CallData.Parse(parts.ElementAtOrDefault(2) ?? "0x"))
            : throw new FormatException("--call takes at most an address, an amount of ether and calldata.")),
    ];

    public static async Task<ParentReach> ReachOfAsync(Invocation run, WaxsealConnection connection)
    {
        var (kind, list) = (run.Get(Only), run.Get(AllExcept), run.Get(All)) switch
        {
            ({ } only, null, false) => (ReachKind.Only, Split(only)),
            (null, { } denied, false) => (ReachKind.AllExcept, Split(denied)),
            (null, null, true) => (ReachKind.All, []),
            _ => throw new ArgumentException(
                "Say what the parent may reach, with one of --only, --all-except and --all."),
        };
        List<Address> targets = [];
        foreach (var name in list)
            targets.Add(await ResolveAsync(run, connection, name));
        return new ParentReach(kind, targets);
    }

    public static async Task<IReadOnlyList<Address>> TokensOfAsync(Invocation run, WaxsealConnection connection)
    {
        List<Address> tokens = [];
        foreach (var name in run.Get(Tokens) is { } list ? Split(list) : [])
            tokens.Add(await ResolveAsync(run, connection, name));
        return [.. tokens.Distinct()];
    }

    /// <summary>An address, the name of a recorded contract, or ETH.</summary>
    public static async Task<Address> ResolveAsync(Invocation run, WaxsealConnection connection, string name)
    {
        if (name.Equals("ETH", StringComparison.OrdinalIgnoreCase))
            return Address.NativeAsset;
        return name.StartsWith("0x", StringComparison.OrdinalIgnoreCase)
            ? Address.Parse(name)
            : (await connection.LocateAsync(name, null, run.Cancellation)).Address;
    }
}
