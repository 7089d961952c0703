using Waxseal.Client.Channels;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Games;
using Waxseal.Client.Wagers;
using Waxseal.Primitives;

namespace Waxseal.Client.Vault;

/// <summary>What each feature keeps in the vault.</summary>
internal static class StoredRecords
{
    public static IReadOnlyList<VaultShape> Shapes { get; } =
    [
        VaultShape.Of<SealedMove>("moves/*/*/*/*/*"),
        VaultShape.Of<Salt>("seeds/**"),
        VaultShape.Of<PlannedGame>("open/*/entering/*", (_, game) => IsPlayable(game)),
        VaultShape.Of<PlannedGame>("open/*/*/*/*", (_, game) => IsPlayable(game)),
        VaultShape.Of<ChannelSeat.Stored>("channels/*/*/key", (_, seat) => IsKey(seat.Key)),
        VaultShape.Of<Position>("channels/*/*/position"),
        VaultShape.Of<Decision>("decisions/*/*", (key, decision) => key[2] == $"{decision.ComputeHash()}"),
        VaultShape.Of<BatcherSettings>("batchers/*/*/*"),
        VaultShape.Of<BatchPlan>("batcher/*/*/*/plan"),
        VaultShape.Of<WaitingDecision>("batcher/*/*/*/waiting/*", (key, _) => key[5].All(char.IsAsciiDigit)),
        VaultShape.Of<AnchoredBatch>("batcher/*/*/*/anchored/*"),
        VaultShape.Of<WagerSeat>("wagers/*/*/*", (key, seat) => key[3] == $"{seat.Terms.Id}"),
        VaultShape.Cache("scanned/**"),
    ];

    private static bool IsPlayable(PlannedGame game)
    {
        // The plan of anyone else's kind is free text.
        if (game.Kind is "game" or "duel" or "match" or "arcade" or "channel")
            _ = Strategy.Parse(game.Plan ?? "random");
        return true;
    }

    private static bool IsKey(string text)
    {
        PrivateKey.Parse(text).Dispose();
        return true;
    }

    private sealed record PlannedGame(string Kind, string? Plan = null);
}
