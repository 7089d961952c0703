using System.CommandLine;
using System.Numerics;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Accounts;
using Waxseal.Primitives;

namespace Waxseal.Cli.Accounts;

/// <summary>What a wallet's linked accounts hold, and taking it.</summary>
internal static class HoldingCommands
{
    private static readonly Option<long?> Tickets = Options.Number("--tickets", "How many tickets.");
    private static readonly Option<BigInteger?> Amount = Options.Amount("--ether", "How much ETH.");
    private static readonly Option<BigInteger[]?> Pieces = IdList("--pieces", "The ids of game pieces.");
    private static readonly Option<BigInteger[]?> Prizes = IdList("--prizes", "The ids of rainbow ducks.");
    private static readonly Option<BigInteger[]?> Ids = IdList("--ids", "With --token: these pieces of a collection.");
    private static readonly Option<string?> Token = Options.Text(
        "--token", "Any ERC-20 or ERC-721, by address or name: all of it, unless --units or --ids is given.", "token");
    private static readonly Option<BigInteger?> Units = Options.Parsed<BigInteger?>(
        "--units", "With --token: an amount, in its smallest unit.", "n", text => Number(text, "a whole number"));

    public static void Register(CommandTree commands)
    {
        commands.Add(
            "account children",
            "As a wallet: list its linked accounts, with what they hold.",
            [AccountOptions.Tokens],
            ListAsync);
        commands.Add(
            "account take",
            "As a wallet: move a child's tokens or ETH to itself.",
            [LinkCommands.Child, Tickets, Pieces, Prizes, Amount, Token, Units, Ids],
            TakeAsync);
    }

    private static Option<BigInteger[]?> IdList(string name, string description) => Options.Parsed<BigInteger[]?>(
        name, description, "list", text => [.. AccountOptions.Split(text).Select(id => Number(id, "a piece's id"))]);

    private static BigInteger Number(string text, string what) =>
        UintText.Parse(text) ?? throw new FormatException($"'{text}' is not {what}.");

    private static async Task ListAsync(Invocation run)
    {
        var connection = await run.ConnectAsPlayerAsync();
        var tokens = await AccountOptions.TokensOfAsync(run, connection);
        List<ChildRow> rows = [];
        foreach (var (link, balance, arcade) in await new ParentClient(connection).ListChildrenAsync(run.Cancellation))
        {
            List<TokenHolding> held = [];
            foreach (var token in tokens)
                held.Add(await TokenHolding.ReadAsync(connection, token, link.Child, run.Cancellation));
            var (pieces, prizes) = (arcade?.Pieces ?? [], arcade?.Prizes ?? []);
            rows.Add(new(link.Child, link.Reach, balance, arcade?.Tickets ?? 0, pieces, prizes, held));
        }

        var tickets = rows.Aggregate(BigInteger.Zero, (sum, row) => sum + row.Tickets);
        run.Output.Result(
            new ChildrenResult(rows, tickets),
            [.. rows.SelectMany(Describe), rows.Count == 0 ? "No account is linked." : $"Tickets in all: {tickets}"]);
    }

    private static IEnumerable<string> Describe(ChildRow row) =>
    [
        $"{row.Account}: {Ether.Format(row.Balance)} ETH, {row.Tickets} tickets, "
            + $"pieces [{string.Join(", ", row.Pieces)}], prizes [{string.Join(", ", row.Prizes)}]; you may "
            + $"reach {LinkCommands.Describe(row.Reach)}",
        .. row.Tokens.Select(held => held.Ids is not { } ids
            ? $"  {held.Token}: {held.Amount} units"
            : $"  {held.Token}: pieces [{string.Join(", ", ids)}]"
                + (ids.Count < held.Amount ? $", and {held.Amount - ids.Count} that this node's logs omit" : "")),
    ];

    private static async Task TakeAsync(Invocation run)
    {
        if (run.Get(Token) is null)
            AccountOptions.RefuseAny(run, [Units, Ids], Token);
        var (connection, child) = (await run.ConnectAsPlayerAsync(), run.Require(LinkCommands.Child));
        List<TokenHolding> tokens = [];
        if (run.Get(Tickets) is > 0 and var tickets)
            tokens.Add(new(await RecordedAsync("TicketToken"), tickets));
        if (run.Get(Pieces) is [_, ..] pieces)
            tokens.Add(TokenHolding.OfPieces(await RecordedAsync("GamePiece"), pieces));
        if (run.Get(Prizes) is [_, ..] prizes)
            tokens.Add(TokenHolding.OfPieces(await RecordedAsync("ArcadePrize"), prizes));
        if (run.Get(Token) is { } name)
        {
            var token = await AccountOptions.ResolveAsync(run, connection, name);
            tokens.Add((run.Get(Units), run.Get(Ids)) switch
            {
                (null, null or []) => await TokenHolding.ReadAsync(connection, token, child, run.Cancellation),
                ({ } units, null or []) => new(token, units),
                (null, { } ids) => TokenHolding.OfPieces(token, ids),
                _ => throw new ArgumentException("Give --units for an ERC-20 or --ids for an ERC-721, not both."),
            });
        }

        var receipt = await new ParentClient(connection)
            .TakeTokensAsync(child, tokens, run.Get(Amount) ?? 0, run.Cancellation);
        AccountAccess.ShowSent(run, child, receipt, "Moved to your wallet.");

        async Task<Address> RecordedAsync(string contract)
        {
            var address = await AccountOptions.ResolveAsync(run, connection, contract);
            await connection.VerifyAsync(contract, address, run.Cancellation);
            return address;
        }
    }
}
