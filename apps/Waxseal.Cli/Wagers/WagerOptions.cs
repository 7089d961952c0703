using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Cli.Decisions;
using Waxseal.Client;
using Waxseal.Client.Wagers;
using Waxseal.Primitives;

namespace Waxseal.Cli.Wagers;

/// <summary>The options that the wager commands share.</summary>
internal static class WagerOptions
{
    public static Option<long?> Id { get; } = Options.Number("--id", "The wager's number.");

    public static Option<string?> Offer { get; } =
        Options.Text("--offer", "In place of --id: the host's offer, or a file that holds it.", "text");

    public static Option<Address?> Token { get; } = Options.Address("--token", "An ERC-20. [default: ETH]");

    public static Option<string?> Stake { get; } =
        Options.Text("--stake", "What each player stakes, in the token's own decimals.", "amount").Required();

    public static Option<string?> Move { get; } = Options.Text(
        "--move",
        "rock, paper or scissors; for blotto, such as 50-30-20; random; or a number under other rules.",
        "move").Required();

    public static Option<string?> Rules { get; } = Options.Text(
        "--rules", "rock-paper-scissors, blotto, or the address of any rules that you trust.", "rules");

    /// <returns>Null if the option is absent.</returns>
    public static async Task<WagerRules?> RulesAsync(Invocation run, WaxsealConnection connection) =>
        run.Get(Rules) switch
        {
            null => null,
            "rock-paper-scissors" => await new WagerClient(connection)
                .GetRulesAsync(WagerRules.RockPaperScissors, run.Cancellation),
            "blotto" => await new WagerClient(connection).GetRulesAsync(WagerRules.Blotto, run.Cancellation),
            var text when Address.TryParse(text, out var address) =>
                await WagerRules.ReadAsync(connection, address, run.Cancellation),
            _ => throw new FormatException("--rules is rock-paper-scissors, blotto or an address."),
        };

    /// <summary>Reads <see cref="Id"/> or <see cref="Offer"/>, so that bad input is found before connecting.</summary>
    public static async Task<WagerName> NameAsync(Invocation run) => (run.Get(Id), run.Get(Offer)) switch
    {
        ({ } id, null) => new(id, null, run.ContractAddress),
        (null, { } offer) => await ReadOfferAsync(run, offer),
        _ => throw new ArgumentException("Name the wager with either --id or --offer."),
    };

    private static async Task<WagerName> ReadOfferAsync(Invocation run, string offer)
    {
        var isText = offer.StartsWith("wager", StringComparison.Ordinal) && offer.Contains(':');
        var terms = WagerTerms.ParseOffer(isText ? offer : await TextFile.ReadAsync(run, offer));
        return new(terms.Id, terms, run.ContractAddress ?? terms.Contract);
    }
}

/// <summary>A wager, as the user named it.</summary>
internal sealed record WagerName(long Id, WagerTerms? Terms, Address? Contract)
{
    public WagerClient ClientOn(WaxsealConnection connection) => new(connection, Contract);

    public Task<WagerState> ReadAsync(WaxsealConnection connection, CancellationToken cancellation) => Terms is null
        ? ClientOn(connection).GetAsync(Id, cancellation)
        : ClientOn(connection).GetAsync(Terms, cancellation);
}
