using System.CommandLine;
using System.Globalization;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Trails;
using Waxseal.Primitives;

namespace Waxseal.Cli.Trails;

/// <summary>The options that the trail commands share, and the trail that they name.</summary>
internal static class TrailOptions
{
    private static readonly string[] TimeForms =
        ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz"];

    public static Option<string?> Name { get; } = Options.Text("--name", "The trail's name.", "name").Required();

    public static Option<Address?> Creator { get; } =
        Options.Address("--creator", "Who created the trail, if its name does not say which is meant.");

    public static Option<string?> Id { get; } = Options.Text("--id", "Your id for the entry.", "id").Required();

    public static Option<int?> Revision { get; } = Options.Parsed<int?>(
        "--revision",
        "0 for the entry as first added, 1 for its first amendment, and so on. [default: the latest]",
        "n",
        text => int.TryParse(text, NumberStyles.None, null, out var number)
            ? number
            : throw new FormatException($"'{text}' is not a whole number from 0."));

    public static Option<string?> Out { get; } = Options.Text("--out", "The file to write.", "file").Required();

    public static Option<bool> Force { get; } =
        Options.Flag("--force", "Replace the file even if it is not one that this command wrote.");

    /// <summary>An instant, which must name its zone.</summary>
    public static Option<DateTimeOffset?> Time(string name, string description) => Options.Parsed<DateTimeOffset?>(
        name,
        description,
        "time",
        text => DateTimeOffset.TryParseExact(
            text, TimeForms, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : throw new FormatException("A time is written as 2026-03-01T09:30:00Z or 2026-03-01T10:30:00+01:00."));

    public static TrailClient ClientOf(Invocation run, WaxsealConnection connection) =>
        run.Own(new TrailClient(connection, run.Shared?.Trails) { Contract = run.ContractAddress });

    /// <summary>Opens the trail that --name gives. Of several, it takes the one that the signer created.</summary>
    /// <param name="run">The command.</param>
    /// <param name="sends">Whether it will send a transaction. If not, it needs no key.</param>
    public static async Task<Trail> OpenAsync(Invocation run, bool sends = false)
    {
        var (name, creator) = (run.Require(Name), run.Get(Creator));
        var connection = sends ? await run.ConnectAsync() : await run.ConnectReadOnlyAsync();
        var client = ClientOf(run, connection);
        try
        {
            return await client.OpenAsync(name, creator, run.Cancellation);
        }
        catch (TrailException error) when (error.Problem == TrailProblem.AmbiguousName && creator is null)
        {
            var signer = sends ? connection.Player : await FindSignerAsync(run);
            if (signer is not null && await client.FindAsync(name, signer, run.Cancellation) is { } own)
                return own;
            throw;
        }
    }

    /// <summary>Where --out points, unless that would replace a file of another format.</summary>
    public static string OutPath(Invocation run, string format)
    {
        var path = run.PathOf(run.Require(Out));
        if (run.Get(Force) || new FileInfo(path) is not { Exists: true, Length: > 0 })
            return path;

        using var reader = new StreamReader(path);
        var start = new char[64];
        return start.AsSpan(0, reader.ReadBlock(start)).Contains($"\"{format}\"", StringComparison.Ordinal)
            ? path
            : throw new IOException($"{path} exists, and holds something else. Pass --force to replace it.");
    }

    private static async Task<Address?> FindSignerAsync(Invocation run)
    {
        try
        {
            return (await run.ConnectAsPlayerAsync()).Player;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
