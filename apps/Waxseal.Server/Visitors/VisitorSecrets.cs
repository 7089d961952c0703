using Waxseal.Primitives;

namespace Waxseal.Server.Visitors;

/// <summary>A move, and the salt that hides it.</summary>
internal sealed record Hand(Move Move, Salt Salt)
{
    public Hash32 CommitmentIn(long chainId, Match match) => BoundCommitment.Compute(
        chainId, match.Contract, match.Id, match.Own.Player, Hash32.FromNumber((byte)Move), Salt);

    public override string ToString() => "(hand)";
}

/// <summary>Encrypts a visitor's key and moves, so that each opens for that visitor alone.</summary>
internal sealed class VisitorSecrets(VaultKey key)
{
    public string NewKey(VisitorId id)
    {
        using var owner = PrivateKey.Generate();
        return key.Encrypt(owner.ExportHex(), $"visitors/{id}/key");
    }

    public PrivateKey OpenKey(VisitorId id, string stored) => PrivateKey.Parse(Open(stored, $"visitors/{id}/key"));

    // Every move has one length, which encryption would not hide.
    public string NewHand(VisitorId id, Move move) =>
        key.Encrypt($"{(int)move}{Salt.Generate().ToHex()}", $"visitors/{id}/hand");

    public Hand OpenHand(VisitorId id, string stored)
    {
        var text = Open(stored, $"visitors/{id}/hand");
        return new((Move)(text[0] - '0'), Salt.Parse(text[1..]));
    }

    private string Open(string stored, string context) =>
        key.TryDecrypt(stored, context, out var text)
            ? text
            : throw new VaultKeyException("A visitor's secret was encrypted with another key than the server has.");
}
