using static Waxseal.Chain.VaultTrial;

namespace Waxseal.Chain;

/// <summary>What a vault must do with entries. A method's name is its check's.</summary>
internal static class EntryChecks
{
    private static readonly VaultRange All = new("");

    public static async Task TextComesBackExactly(VaultTrial trial)
    {
        (string Name, string Value)[] entries =
        [
            ("'; --%_\\", "{ \"b\": 1.0,  \"a\": \"'\\u0000\" }"),
            ("Case", ""),
            ("case", " é e\u0301 🙂\r\n"),
            ("case ", "not JSON"),
            ($"é{new string('k', 600)}", new string('v', 1 << 20)),
        ];
        await trial.AddAsync(entries).ConfigureAwait(false);
        foreach (var (name, value) in entries.Append(("absent", null!)))
        {
            var found = await trial.Other.FindAsync(trial.Prefix + name, trial.Token).ConfigureAwait(false);
            Require(found == value, $"The value under {name[..Math.Min(name.Length, 20)]} came back changed.");
        }

        await trial.ExpectAsync(All, "The entries were listed changed.", entries).ConfigureAwait(false);
    }

    public static async Task WritesOutliveTheirHandle(VaultTrial trial)
    {
        await trial.AddAsync(("old", "1")).ConfigureAwait(false);
        await trial.ExpectAsync(All, "Another handle does not see a write.", ("old", "1")).ConfigureAwait(false);
        var passing = await trial.OpenAsync().ConfigureAwait(false);
        await trial.WriteAsync(passing, [("new", "2")], "old").ConfigureAwait(false);
        await ConformanceRunner.CloseAsync(passing).ConfigureAwait(false);
        await trial.ExpectAsync(All, "A write was lost, or a read is stale.", ("new", "2")).ConfigureAwait(false);
    }

    public static async Task TakenKeyChangesNothing(VaultTrial trial)
    {
        (string, string)[] before = [("b", "first"), ("kept", "1")];
        await trial.AddAsync(before).ConfigureAwait(false);
        foreach (var value in new[] { "second", "first" })
        {
            var writing = trial.WriteAsync(trial.One, [("a", "1"), ("b", value), ("c", "1")], "kept");
            Require(!await writing.ConfigureAwait(false), "A write to a key that is taken was accepted.");
            await trial.ExpectAsync(All, "A write that was refused changed something.", before).ConfigureAwait(false);
        }
    }

    public static async Task RemovalsComeFirst(VaultTrial trial)
    {
        await trial.AddAsync(("a", "old"), ("a/below", "1"), ("b", "1")).ConfigureAwait(false);
        Require(
            await trial.WriteAsync(trial.One, [("a", "new")], "a", "b", "absent").ConfigureAwait(false)
            && await trial.WriteAsync(trial.One, []).ConfigureAwait(false),
            "A replacement, the removal of a missing key or an empty write was refused.");
        await trial.ExpectAsync(All, "A replacement left the wrong entries.", ("a", "new"), ("a/below", "1"))
            .ConfigureAwait(false);
    }

    public static async Task ListIsOrdinal(VaultTrial trial)
    {
        var sorted = Named("10", "9", "B", "_", "a", "a-b", "a/b", "a0", "ab", "z", "é");
        await trial.AddAsync([.. Enumerable.Reverse(sorted)]).ConfigureAwait(false);
        await trial.ExpectAsync(All, "Keys are not in ordinal order.", sorted).ConfigureAwait(false);
    }

    public static async Task ListKeepsToItsRange(VaultTrial trial)
    {
        await trial.AddAsync(Named("A/1", "a", "a/1", "a/2", "a/é", "a0", "b/1")).ConfigureAwait(false);
        (VaultRange Range, string[] Names)[] cases =
        [
            (new("a/"), ["a/1", "a/2", "a/é"]),
            (new("a/1"), ["a/1"]),
            (new("_/"), []),
            (new("%"), []),
            (new("a/", After: "a/1"), ["a/2", "a/é"]),
            (new("a/", After: "A", Limit: 2), ["a/1", "a/2"]),
            (new("a/", After: "b"), []),
            (new("a/", Limit: 2, Descending: true), ["a/é", "a/2"]),
            (new("a/", After: "a/1", Descending: true), ["a/é", "a/2"]),
        ];
        foreach (var (range, names) in cases)
            await trial.ExpectAsync(range, $"{range} gave the wrong entries.", Named(names)).ConfigureAwait(false);
    }

    public static async Task RacingWritersHaveOneWinner(VaultTrial trial)
    {
        for (var round = 0; round < 10; round++)
        {
            var name = $"{round}/";
            var won = await Task.WhenAll(Enumerable.Range(0, 4).Select(writer => Task.Run(() => trial.WriteAsync(
                writer % 2 == 0 ? trial.One : trial.Other, [($"{name}{writer}", ""), ($"{name}prize", $"{writer}")]))))
                .ConfigureAwait(false);
            Require(won.Count(each => each) == 1, "Racing writes of one key did not have exactly one winner.");
            var winner = $"{Array.IndexOf(won, true)}";
            await trial.ExpectAsync(new(name), "A loser left a trace.", (name + winner, ""), ($"{name}prize", winner))
                .ConfigureAwait(false);
        }
    }

    public static async Task ReadersSeeWholeWrites(VaultTrial trial)
    {
        await trial.AddAsync(("a", "0"), ("b", "0")).ConfigureAwait(false);
        var writing = Task.Run(async () =>
        {
            for (var i = 1; i <= 20; i++)
                await trial.WriteAsync(trial.One, [("a", $"{i}"), ("b", $"{i}")], "a", "b").ConfigureAwait(false);
        });
        var isWhole = true;
        while (isWhole && !writing.IsCompleted)
        {
            isWhole = await trial.Other.ListAsync(new(trial.Prefix), trial.Token).ConfigureAwait(false)
                is [var first, var second] && first.Value == second.Value;
            await Task.Yield();
        }

        await writing.ConfigureAwait(false);
        Require(isWhole, "A reader saw part of a write.");
    }

    private static (string, string)[] Named(params string[] names) => [.. names.Select(name => (name, name))];
}
