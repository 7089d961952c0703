using System.Text.Json;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>What the sender and the ledger keep in the vault.</summary>
internal static class ChainRecords
{
    public static IReadOnlyList<VaultShape> Shapes { get; } =
    [
        VaultShape.Of<OpenGame>(
            "open/*/entering/*", (key, game) => Address.TryParse(key[1], out _) && key[3] == game.Ticket),
        VaultShape.Of<OpenGame>(
            "open/*/*/*/*",
            (key, game) => Address.TryParse(key[1], out _)
                && (key[2], key[3], key[4]) == (game.Kind, $"{game.Contract}", $"{game.Id}")),
        VaultShape.Of<string>("played/*/*", (key, _) => Address.TryParse(key[2], out var _)),
        VaultShape.Of<SignedTransaction>("pending/*/*/*", (_, signed) => signed.IsUsable()),
        VaultShape.Of<SignedTransaction>("sent/*/*", (_, signed) => signed.IsUsable()),
        VaultShape.Of<SignedTransaction>("unclaimed/*/*/*", (_, signed) => signed.IsUsable()),
        VaultShape.Cache("limits/*"),
        VaultShape.Of<JsonElement>("**"),
    ];
}
