using System.Numerics;
using Waxseal.Client;
using Waxseal.Primitives;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>One copy of the client, on its own machine.</summary>
/// <param name="Name">Its name in the trace.</param>
/// <param name="Identity">Whose address the contracts see.</param>
/// <param name="Payer">Whose key sends its transactions.</param>
/// <param name="Vault">Whose vault it uses.</param>
/// <param name="Move">What it plays in every turn, so that each game's result is known beforehand.</param>
internal sealed record PlayerSpec(string Name, string Identity, string Payer, string Vault, Move Move)
{
    /// <summary>Whether it recovers by running the same call again, rather than by resuming everything.</summary>
    public bool Reruns { get; init; }

    public bool HasLogSearch { get; init; } = true;
}

/// <summary>A game that is meant to be played once.</summary>
internal sealed record Pairing(GameKind Kind, PlayerSpec Host, PlayerSpec Guest, BigInteger Stake, TimeSpan At)
{
    public int Turns { get; init; } = 1;

    /// <summary>Whether a wager is offered to anyone, and not to its guest alone.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Whether the chain cannot tell this game from the other.</summary>
    public bool HasTermsOf(Pairing other) =>
        (Kind, Host.Identity, Stake) == (other.Kind, other.Host.Identity, other.Stake);

    public override string ToString() => $"{Kind.Name} {Host.Name}-{Guest.Name}";
}

/// <summary>Who plays what, and what goes wrong when.</summary>
internal sealed record Scenario(int Seed, PlayerSpec[] Players, Pairing[] Games, Fault[] Faults)
{
    public static Scenario Draw(int seed)
    {
        // Neighbouring seeds would otherwise start with related numbers.
        var random = new Random(BitConverter.ToInt32(Keccak256.HashText($"{seed}").ToArray()));
        var alice = Player("alice");
        var twin = alice with { Name = "alice2", Vault = OneIn(2) ? "alice" : "alice2" };
        var (bob, carol) = (Player("bob") with { Reruns = OneIn(2) }, Player("carol") with { Reruns = OneIn(2) });
        var dana = Player(World.AccountHolder) with { Payer = OneIn(2) ? "bob" : World.Sponsor, Reruns = OneIn(2) };
        PlayerSpec[] players = [alice, twin, bob, carol, dana];

        // An address sits in one Game at a time, and has one piece, so only the other sorts come twice.
        GameKind[] kinds = [.. GameKind.All, Pick([GameKind.Duel, GameKind.Match, GameKind.Channel, GameKind.Wager])];
        var games = kinds.Select((kind, index) => Pair(kind, Pick(players), index)).ToList();
        if (twin.Vault != alice.Vault)
        {
            var first = Pair(GameKind.Match, alice, games.Count);
            games.AddRange(first, first with { Host = twin });
        }

        string[][] households = [[alice.Name, twin.Name], [bob.Name], [carol.Name], [dana.Name]];
        return new(seed, players, [.. games], [.. Fault.Draw(random, households)]);

        PlayerSpec Player(string name) =>
            new(name, name, name, name, (Move)random.Next(1, 4)) { HasLogSearch = !OneIn(4) };

        Pairing Pair(GameKind kind, PlayerSpec host, int index)
        {
            var guest = Pick([.. players.Where(player => player.Identity != host.Identity)]);
            var stake = kind.StakeWord is null ? 0 : Ether.Parse("0.01") + index;
            return new(kind, host, guest, stake, TimeSpan.FromSeconds(random.Next(300)))
            {
                Turns = kind == GameKind.Channel || (kind == GameKind.Match && OneIn(2)) ? 3 : 1,
                IsOpen = kind == GameKind.Wager && host.HasLogSearch && OneIn(2),
            };
        }

        bool OneIn(int chances) => random.Next(chances) == 0;

        T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
    }
}
