using System.Buffers.Binary;
using System.CommandLine;
using System.Globalization;
using System.Numerics;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Accounts;
using Waxseal.Primitives;

namespace Waxseal.Cli.Accounts;

/// <summary>Session keys.</summary>
internal sealed class SessionCommands : ICommandModule
{
    private const uint DefaultCalls = 100;

    private static readonly Option<Address?> Key = Options
        .Address("--key", "The session key's address.")
        .Required();
    private static readonly Option<string?> Allow = Options.Text(
        "--allow",
        $"What the key may call: {string.Join(", ", AllowedCall.ActivityNames)}, a function such as Arcade.playHouse, "
        + "ADDRESS.0xSELECTOR, or ADDRESS to pay it. Add =N for a number of calls.",
        "list");

    private static readonly Option<long?> MaxCalls = Options.Number(
        "--max-calls", $"Calls to each function. [default: {DefaultCalls}]");
    private static readonly Option<TimeSpan?> Lasts = AccountOptions.Duration(
        "--expires-in", "How long the session lasts. [default: 1d]");
    private static readonly Option<string?> Limits = Options.Text(
        "--daily-limit", "What it may spend each UTC day, such as ETH=0.05,TicketToken=20. [default: no ETH]", "list");

    public static Option[] Terms => [Allow, MaxCalls, Lasts, Limits];

    public static async Task<SessionGrant> GrantOfAsync(Invocation run, WaxsealConnection connection, Address key)
    {
        List<AllowedCall> permissions = [];
        foreach (var entry in AccountOptions.Split(run.Require(Allow)))
        {
            var parts = entry.Split('=', 2);
            var calls = WholeNumber(parts.ElementAtOrDefault(1) ?? $"{run.Get(MaxCalls) ?? DefaultCalls}");
            if (calls < 1 || calls > uint.MaxValue)
                throw new ArgumentException($"A number of calls is from 1 to {uint.MaxValue}.");
            permissions.AddRange(parts[0].StartsWith("0x", StringComparison.OrdinalIgnoreCase)
                ? [ParsePermission(parts[0], (uint)calls)]
                : await AllowedCall.ForAsync(connection, parts[0], (uint)calls, run.Cancellation));
        }

        List<SpendingLimit> limits = [];
        foreach (var entry in run.Get(Limits) is { } list ? AccountOptions.Split(list) : [])
        {
            if (entry.Split('=') is not [var name, var amount])
                throw new FormatException($"--daily-limit: '{entry}' is not TOKEN=AMOUNT.");
            var token = await AccountOptions.ResolveAsync(run, connection, name);
            limits.Add(new(token, token == Address.NativeAsset ? Ether.Parse(amount) : WholeNumber(amount)));
        }

        var expiry = await connection.GetTimeAsync(run.Cancellation) + (run.Get(Lasts) ?? TimeSpan.FromDays(1));
        return new SessionGrant(key, expiry, permissions) { Limits = limits };
    }

    public void Register(CommandTree commands)
    {
        commands.Group("account session", "Keys that may make a few named calls, for a while, within a budget.");
        commands.Add(
            "account session grant",
            "Give a key a session, in place of any that it had.",
            [Key, .. Terms, .. AccountOptions.OfBatch],
            GrantAsync);
        commands.Add(
            "account session revoke",
            "End a key's session.",
            [Key, .. AccountOptions.OfBatch],
            run =>
                AccountAccess.SubmitAsync(
                    run, $"{run.Require(Key)} has no session now.", AccountCalls.RevokeSession(run.Require(Key))));
        commands.Add(
            "account session list", "List the sessions that work now, and what each has left.", [], ListAsync);
    }

    private static BigInteger WholeNumber(string text) =>
        text.Length <= 78 && BigInteger.TryParse(text, NumberStyles.None, null, out var number)
            ? number
            : throw new FormatException($"'{text}' is not a whole number.");

    private static AllowedCall ParsePermission(string text, uint calls)
    {
        var parts = text.Split('.', 2);
        var selector = parts.Length == 1 ? new byte[Selector.Size] : Hex.Decode(parts[1]);
        return selector.Length == Selector.Size
            ? new(
                Invocation.ParseAddress("--allow", parts[0]),
                new Selector(BinaryPrimitives.ReadUInt32BigEndian(selector)),
                calls)
            : throw new FormatException($"--allow: '{parts[1]}' is not a selector, which is four bytes.");
    }

    private static async Task GrantAsync(Invocation run)
    {
        var account = await AccountAccess.OpenAsync(run);
        var grant = await GrantOfAsync(run, account.Connect(), run.Require(Key));
        await AccountAccess.SubmitAsync(
            run,
            account,
            $"{grant.Key} may call {grant.Permissions.Count} functions until {grant.Expiry:u}.",
            AccountCalls.GrantSession(grant));
    }

    private static async Task ListAsync(Invocation run)
    {
        var (sessions, gap) = await (await ControlCommands.OpenToReadAsync(run)).FindSessionsAsync(run.Cancellation);
        run.Output.Result(
            new SessionsResult(sessions.Select(RowOf), Complete: gap is null),
            [
                .. sessions.SelectMany(Describe).DefaultIfEmpty(gap is null ? "No sessions." : "No session was found."),
                gap is null ? null : $"INCOMPLETE: a session granted from elsewhere may be missing. {gap}",
            ]);
    }

    private static SessionRow RowOf(SessionState session) => new(
        session.Grant.Key,
        session.Grant.Expiry,
        session.Grant.Permissions.Zip(
            session.CallsLeft,
            (each, left) => new PermissionRow(each.Target, each.Selector.ToString(), each.MaxCalls, left)),
        session.Grant.Limits.Zip(session.LeftToday, (each, left) => new LimitRow(each.Token, each.PerDay, left)));

    private static IEnumerable<string> Describe(SessionState session)
    {
        yield return $"{session.Grant.Key}, until {session.Grant.Expiry:u}";
        foreach (var (call, left) in session.Grant.Permissions.Zip(session.CallsLeft))
        {
            var function = KnownFunctions.NameOf(call.Selector);
            yield return $"  {call.Target} {function}: {left} of {call.MaxCalls} calls left";
        }

        foreach (var (limit, left) in session.Grant.Limits.Zip(session.LeftToday))
        {
            yield return limit.Token == Address.NativeAsset
                ? $"  {Ether.Format(left)} ETH left today"
                : $"  {left} of {limit.Token} left today";
        }
    }
}
