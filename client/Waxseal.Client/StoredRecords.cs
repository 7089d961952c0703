using System.Text.Json;
using Waxseal.Client.Chain;
using Waxseal.Client.Channels;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Vault;

/// <summary>What each feature keeps in the vault. The first shape that covers a key decides.</summary>
internal static class StoredRecords
{
    public static IReadOnlyList<VaultShape> Shapes { get; } =
    [
        VaultShape.Of<SealedMove>("moves/*/*/*/*/*"),
        VaultShape.Of<Salt>("seeds/**"),
        VaultShape.Of<OpenGame>("open/*/entering/*", (key, game) => IsPlayable(key, game) && key[3] == game.Ticket),
        VaultShape.Of<OpenGame>(
            "open/*/*/*/*",
            (key, game) => IsPlayable(key, game)
                && (key[2], key[3], key[4]) == (game.Kind, $"{game.Contract}", $"{game.Id}")),
        VaultShape.Of<string>("played/*/*", (key, _) => Address.TryParse(key[2], out var _)),
        VaultShape.Of<ChannelSeat.Stored>("channels/*/*/key", (_, seat) => IsKey(seat.Key)),
        VaultShape.Of<Position>("channels/*/*/position"),
        VaultShape.Of<SignedTransaction>("pending/*/*/*", (_, signed) => signed.IsUsable()),
        VaultShape.Of<SignedTransaction>("sent/*/*", (_, signed) => signed.IsUsable()),
        VaultShape.Of<SignedTransaction>("unclaimed/*/*/*", (_, signed) => signed.IsUsable()),
        VaultShape.Of<Decision>("decisions/*/*", (key, decision) => key[2] == $"{decision.ComputeHash()}"),
        VaultShape.Of<BatcherSettings>("batchers/*/*/*"),
        VaultShape.Of<BatchPlan>("batcher/*/*/*/plan"),
        VaultShape.Of<WaitingDecision>("batcher/*/*/*/waiting/*", (key, _) => key[5].All(char.IsAsciiDigit)),
        VaultShape.Of<AnchoredBatch>("batcher/*/*/*/anchored/*"),
        VaultShape.Cache("scanned/**"),
        VaultShape.Cache("limits/*"),
        VaultShape.Of<JsonElement>("**"),
    ];

    private static bool IsPlayable(string[] key, OpenGame game)
    {
        _ = Strategy.Parse(game.Plan ?? "random");
        return Address.TryParse(key[1], out _);
    }

    private static bool IsKey(string text)
    {
        PrivateKey.Parse(text).Dispose();
        return true;
    }
}
