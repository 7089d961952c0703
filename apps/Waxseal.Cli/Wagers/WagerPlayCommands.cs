using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Cli.Decisions;
using Waxseal.Client.Wagers;
using static Waxseal.Cli.Wagers.WagerOptions;
using Address = Waxseal.Primitives.Address;

namespace Waxseal.Cli.Wagers;

/// <summary>The commands that stake on a wager, or reveal one.</summary>
internal sealed class WagerPlayCommands : ICommandModule
{
    private static readonly Option<Address?> Opponent =
        Options.Address("--opponent", "The only address that may join, which saves a transaction. [default: anyone]");

    private static readonly Option<int?> Timeout =
        Seconds("--timeout", "For the guest's move, for your reveal, and as notice of a cancellation. [default: 600]");

    private static readonly Option<int?> Lifetime =
        Seconds("--lifetime", "How long the offer stands. [default: three timeouts]");

    private static readonly Option<int?> MaxTimeout =
        Seconds("--max-timeout", "Refuse a wager whose host may take longer than this to reveal. [default: 86400]");

    private static readonly Option<string?> OfferFile = Options.Text("--out", "Also write the offer here.", "file");

    private static readonly Option<string?> OpeningFile =
        Options.Text("--out", "The file to write. It holds your secret move.", "file").Required();

    private static readonly Option<string?> Opening =
        Options.Text("--in", "What 'wager opening' wrote; - for stdin.", "file").Required();

    private static readonly Option<bool> StakeFirst =
        Options.Flag("--stake-first", "Move in a second transaction, as a token that rounds or rebases needs.");

    private static readonly Option<bool> NoWait = Options.Flag("--no-wait", "Leave once your move is confirmed.");

    public void Register(CommandTree commands)
    {
        commands.Group("wager", "One move each, for ETH or any token, under any rules.");
        commands.Add(
            "wager open",
            "Stake, seal a move, and play to the end.",
            [Stake, Move, Token, Opponent, Rules, Timeout, Lifetime, OfferFile],
            OpenAsync);
        commands.Add(
            "wager join",
            "Stake and move in the open, and wait for the result.",
            [Id, Offer, Stake, Move, Token, Rules, MaxTimeout, StakeFirst, NoWait],
            JoinAsync);
        commands.Add(
            "wager opening", "Write what someone needs to reveal in your place.", [Id, OpeningFile], OpeningAsync);
        commands.Add("wager reveal", "Wait for the guest's move, and reveal for a host.", [Opening], RevealAsync);
    }

    private static Option<int?> Seconds(string name, string description) =>
        new(name) { Description = description, HelpName = "seconds" };

    private static TimeSpan? TimeOf(Invocation run, Option<int?> option) =>
        run.Get(option) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;

    private static void Show(Invocation run, Dictionary<string, object?> json, params IEnumerable<string?> lines)
    {
        (json["gasUsed"], json["gasCost"]) = (run.Gas.GasUsed, run.Gas.Cost);
        run.Output.Result(json, [.. lines, run.Gas.Line]);
    }

    private static async Task OpenAsync(Invocation run)
    {
        var (contract, file) = (run.ContractAddress, run.Get(OfferFile) is { } path ? run.PathOf(path) : null);
        var connection = await run.ConnectAsync();
        var client = new WagerClient(connection, contract);
        var view = new WagerView(
            await StakeAsset.ReadAsync(connection, run.Get(Token), run.Cancellation),
            await RulesAsync(run, connection) ?? await client.GetRulesAsync(cancellationToken: run.Cancellation));
        var wager = new NewWager(view.Asset.Parse(run.Require(Stake)))
        {
            Token = view.Asset.Token,
            Opponent = run.Get(Opponent),
            Rules = view.Rules.Address,
            Lifetime = TimeOf(run, Lifetime),
        };
        wager = wager with { Timeout = TimeOf(run, Timeout) ?? wager.Timeout };
        var move = view.Rules.ParseMove(run.Require(Move));

        var watcher = new Watcher(run, view, file);
        try
        {
            var result = await client.OpenAndPlayAsync(wager, move, watcher, run.Cancellation);
            Show(run, view.Json(result), view.Ending(result));
        }
        catch (OperationCanceledException error) when (error is StakeInterruptedException || watcher.HasSeen)
        {
            run.Output.Progress(
                "The wager goes on without you, and you lose it if a guest moves and you do not reveal in time. "
                + "Run `waxseal resume` soon, with the same key. To cancel the offer, first run "
                + $"`waxseal wager cancel --id {(object?)watcher.Id ?? "ID"}`.");
            throw;
        }
    }

    private static async Task JoinAsync(Invocation run)
    {
        var name = await NameAsync(run);
        var connection = await run.ConnectAsync();
        var terms = name.Terms ?? (await name.ReadAsync(connection, run.Cancellation)).Terms;
        var view = await WagerView.OfAsync(connection, terms, run.Cancellation);
        var asset = await StakeAsset.ReadAsync(connection, run.Get(Token), run.Cancellation);
        var consent = new WagerConsent(asset.Parse(run.Require(Stake)))
        {
            Token = asset.Token,
            Rules = (await RulesAsync(run, connection))?.Address,
            StakeFirst = run.Get(StakeFirst),
        };
        consent = consent with { MaxTimeout = TimeOf(run, MaxTimeout) ?? consent.MaxTimeout };

        // Leave rules that are neither known nor named for the client to refuse: its error is clearer than a parse
        // error.
        var isRefused = view.Rules.Name is null && consent.Rules != terms.Rules;
        var move = isRefused ? 0 : view.Rules.ParseMove(run.Require(Move));
        var client = name.ClientOn(connection);
        if (!run.Get(NoWait))
        {
            var result = await client.JoinAndPlayAsync(terms, consent, move, new Watcher(run, view), run.Cancellation);
            Show(run, view.Json(result), view.Ending(result));
            return;
        }

        var wager = await client.JoinAsync(terms, consent, move, run.Cancellation);
        Show(
            run,
            view.Json(wager),
            $"Wager {wager.Id}: {view.Standing(wager)}.",
            wager.IsOver
                ? null
                : "The reveal pays you if you win. If it never comes, `waxseal resume` claims the pot.");
    }

    private static async Task OpeningAsync(Invocation run)
    {
        var (id, contract, file) = (run.Require(Id), run.ContractAddress, run.PathOf(run.Require(OpeningFile)));
        var connection = await run.ConnectAsPlayerAsync();
        var opening = await new WagerClient(connection, contract).GetOpeningAsync(id, run.Cancellation);
        AtomicFile.WriteAllText(file, opening.Export() + "\n", overwrite: false);
        run.Output.Result(
            new { id, file },
            $"Wrote {file}. Whoever has it can run `waxseal wager reveal`, and could tell the guest your move.");
    }

    private static async Task RevealAsync(Invocation run)
    {
        var opening = WagerOpening.Parse(await TextFile.ReadAsync(run, run.Require(Opening)));
        var contract = run.ContractAddress ?? opening.Terms.Contract;
        var connection = await run.ConnectAsync();
        var view = await WagerView.OfAsync(connection, opening.Terms, run.Cancellation);
        var wager = await new WagerClient(connection, contract)
            .RevealAsync(opening, new Watcher(run, view), run.Cancellation);
        run.Output.Result(view.Json(wager), $"Wager {wager.Id}: {view.Standing(wager)}.");
    }

    private sealed class Watcher(Invocation run, WagerView view, string? offerFile = null) : IProgress<WagerState>
    {
        public long? Id { get; private set; }

        public bool HasSeen => Id is not null;

        public void Report(WagerState value)
        {
            var isFirst = !HasSeen;
            Id = value.Id;
            if (value.IsOver)
                return;

            run.Output.Progress($"Wager {value.Id}: {view.Standing(value)}, until {value.Deadline:u}.");
            if (!isFirst || value.Phase != WagerPhase.Offered)
                return;
            run.Output.Progress($"A guest can join with --id {value.Id}, or with --offer {value.Terms.ToOffer()}");
            try
            {
                if (offerFile is not null)
                    AtomicFile.WriteAllText(offerFile, value.Terms.ToOffer() + "\n");
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                run.Output.Warn($"The offer was not written: {error.Message}");
            }
        }
    }
}
