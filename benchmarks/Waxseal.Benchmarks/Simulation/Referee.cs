using System.Numerics;
using System.Text.Json.Nodes;
using Waxseal.Client.Wagers;
using Waxseal.Primitives;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>A game that the chain's confirmed events show.</summary>
internal sealed record ChainGame(GameKind Kind, Address Contract, long Id, Address Host, BigInteger Stake)
{
    public bool IsJoined { get; set; }

    public bool IsEnded { get; set; }

    /// <summary>A wager's terms, as its host would pass them on.</summary>
    public WagerTerms? Offer { get; init; }

    /// <summary>The first word of the last event's data, which for a wager says how it ended.</summary>
    public BigInteger Ending { get; set; }

    public override string ToString() => $"{Kind.Name} {Id}";
}

/// <summary>Judges a run from the contracts' raw events and storage views, without the client's help.</summary>
internal sealed class Referee(World world, Blockchain chain, DateTimeOffset start)
{
    // The positions of a TableView's fields, and the values of a Hand.
    private const int PlayerA = 0, PlayerB = 1, Deadline = 7, Outcome = 9, HandA = 10, HandB = 11;
    private const int Empty = 0, Sealed = 4;

    private readonly List<ChainGame> _games = [];
    private long _nextBlock = chain.FirstBlock;

    public IReadOnlyList<ChainGame> Games => _games;

    public bool IsAnyGameRunning => _games.Exists(game => game is { IsJoined: true, IsEnded: false });

    public List<ChainGame> GamesOnTermsOf(Pairing pairing) => _games.FindAll(game =>
        (game.Kind, game.Host, game.Stake) == (pairing.Kind, world.AddressOf(pairing.Host.Identity), pairing.Stake));

    public void ReadConfirmedBlocks()
    {
        var confirmed = chain.Head - Blockchain.Confirmations + 1;
        if (confirmed < _nextBlock)
            return;

        var range = new { fromBlock = Evm.Quantity(_nextBlock), toBlock = Evm.Quantity(confirmed) };
        foreach (var log in world.Evm.Call("eth_getLogs", range)!.AsArray())
            Read(log!);
        _nextBlock = confirmed + 1;
    }

    /// <returns>Each broken invariant, in words.</returns>
    public IEnumerable<string> Judge(Scenario scenario)
    {
        foreach (var pairing in scenario.Games.DistinctBy(each => (each.Kind, each.Host.Identity, each.Stake)))
        {
            var (games, meant) = (GamesOnTermsOf(pairing), scenario.Games.Count(pairing.HasTermsOf));
            if (games.Count > meant)
                yield return $"{pairing} was staked on {games.Count} times, not {meant}";
            foreach (var violation in games.Where(game => game.IsJoined).SelectMany(game =>
                game.Offer is null ? Judge(game, scenario) : JudgeWager(game, pairing)))
                yield return violation;
        }
    }

    private static BigInteger[] WordsOf(JsonNode? data) =>
        [.. Hex.Decode($"{data}").Chunk(32).Select(word => new BigInteger(word, isUnsigned: true, isBigEndian: true))];

    private static Address AddressIn(BigInteger word) =>
        Address.Parse("0x" + Evm.Quantity(word)[2..].PadLeft(2 * Address.Size, '0'));

    private static WagerTerms OfferIn(Address contract, JsonArray topics, BigInteger[] data) => new(
        Blockchain.ChainId,
        contract,
        Host: AddressIn(Evm.Number(topics[2])),
        Guest: Evm.Number(topics[3]).IsZero ? (Address?)null : AddressIn(Evm.Number(topics[3])),
        Token: null,
        Rules: AddressIn(data[1]),
        Stake: data[2],
        Hash32.FromNumber(data[3]),
        Round: (long)data[4],
        TimeSpan.FromSeconds((long)data[5]));

    // Every ending but these three means that a player who had staked missed a deadline.
    private static IEnumerable<string> JudgeWager(ChainGame game, Pairing pairing)
    {
        const int hostWon = 4, guestWon = 5, drawn = 6;
        var (a, b) = (pairing.Host.Move, pairing.Guest.Move);
        if (!game.IsEnded)
            yield return $"{game} of {pairing.Host.Name} and {pairing.Guest.Name} was never paid out";
        else if (game.Ending != (a == b ? drawn : Beats(a, b) ? hostWon : guestWon))
            yield return $"{game} ended in phase {game.Ending}, though it was {a} against {b}";
    }

    private static bool Beats(Move a, Move b) =>
        (a, b) is (Move.Rock, Move.Scissors) or (Move.Paper, Move.Rock) or (Move.Scissors, Move.Paper);

    private void Read(JsonNode log)
    {
        var (contract, topics) = (Address.Parse($"{log["address"]}"), log["topics"]!.AsArray());
        var kind = GameKind.All.FirstOrDefault(each => world.Record.Contracts[each.Contract].Address == contract);
        if (kind is null)
            return;

        if (Is(kind.Opened))
        {
            var stake = kind.StakeWord is { } word ? WordsOf(log["data"])[word] : 0;
            _games.Add(new(kind, contract, (long)Evm.Number(topics[1]), AddressIn(Evm.Number(topics[2])), stake)
            {
                Offer = kind == GameKind.Wager ? OfferIn(contract, topics, WordsOf(log["data"])) : null,
            });
        }
        else if (Is(kind.Joined) || Is("SeatTaken(uint256,address)"))
        {
            Game().IsJoined = true;
        }
        else if (kind.Ended.Any(Is))
        {
            (Game().IsEnded, Game().Ending) = (true, WordsOf(log["data"]).FirstOrDefault());
        }

        bool Is(string signature) => Keccak256.HashText(signature).ToString() == $"{topics[0]}";

        ChainGame Game() => _games.Single(game => game.Kind == kind && game.Id == Evm.Number(topics[1]));
    }

    private IEnumerable<string> Judge(ChainGame game, Scenario scenario)
    {
        var call = new
        {
            to = world.Record.Contracts[game.Kind.TableContract].Address.ToString(),
            data = $"{Keccak256.HashText(game.Kind.TableView).ToString()[..10]}{game.Id:x64}",
        };
        var table = WordsOf(world.Evm.Call("eth_call", call, "latest"));
        (string Name, int Hand)[] seats =
        [
            (world.NameOf(AddressIn(table[PlayerA])), (int)table[HandA]),
            (world.NameOf(AddressIn(table[PlayerB])), (int)table[HandB]),
        ];
        if (!game.IsEnded)
            yield return $"{game} of {seats[0].Name} and {seats[1].Name} was never paid out";

        if (seats.All(seat => seat.Hand is not (Empty or Sealed)))
        {
            var (a, b) = (MoveOf(seats[0].Name), MoveOf(seats[1].Name));
            if (table[Outcome] != (a == b ? 3 : Beats(a, b) ? 1 : 2))
                yield return $"{game} ended with outcome {table[Outcome]}, though it was {a} against {b}";
            yield break;
        }

        var deadline = DateTimeOffset.FromUnixTimeSeconds((long)table[Deadline]) - start;
        var isCommitting = seats.Any(seat => seat.Hand == Empty);
        var step = isCommitting ? "commit" : "reveal";
        foreach (var (name, _) in seats.Where(seat => seat.Hand == (isCommitting ? Empty : Sealed)))
        {
            if (!table[Deadline].IsZero && !(isCommitting && CouldNotKeepASecret(name)))
                yield return $"{name} did not {step} in {game} by {Trace.Stamp(deadline)}";
        }

        Move MoveOf(string identity) => scenario.Players.First(player => player.Identity == identity).Move;

        // A move is not sealed before its secret is on disk. A reveal has no such excuse.
        bool CouldNotKeepASecret(string identity) => scenario.Faults.Any(fault =>
            fault.Kind == FaultKind.LongDiskFull
            && scenario.Players.Single(player => player.Name == fault.Player).Identity == identity
            && deadline > fault.At
            && deadline - Fault.Phase < fault.At + fault.Duration);
    }
}
