using System.Runtime.InteropServices;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>
/// The EIP-712 digests of one channel. A turn takes a dozen, so their types are hashed once and never parsed.
/// </summary>
internal sealed class ChannelDomain(long chainId, Address contract, long id)
{
    private static readonly Hash32 MoveType =
        Keccak256.HashText("Move(uint256 channelId,uint16 turn,address player,uint8 move,bytes32 salt)");

    private static readonly Hash32 CommitType =
        Keccak256.HashText("Commit(uint256 channelId,uint16 turn,address player,bytes32 commitment)");

    private static readonly Hash32 TurnType = Keccak256.HashText(
        "Turn(uint256 channelId,uint16 turn,address player,"
        + "uint16 scoreA,uint16 scoreB,bytes32 commitA,bytes32 commitB)");

    private static readonly Hash32 GreetingType =
        Keccak256.HashText("Greeting(uint256 channelId,address player,bytes32 challenge)");

    private readonly Hash32 _separator = new Eip712Domain("MatchChannel", "1", chainId, contract).Separator();
    private readonly Hash32 _id = Hash32.FromNumber(id);

    public Hash32 Commitment(int turn, Address player, SealedMove move) =>
        Hash(
            MoveType,
            _id,
            Hash32.FromNumber(turn),
            WordOf(player),
            Hash32.FromNumber((byte)move.Move),
            new(move.Salt.ToArray()));

    public Hash32 Commit(int turn, Address player, Hash32 commitment) =>
        Hash(CommitType, _id, Hash32.FromNumber(turn), WordOf(player), commitment);

    public Hash32 Turn(TurnRecord turn, Address player, (Hash32 A, Hash32 B) commitments) => Hash(
        TurnType,
        _id,
        Hash32.FromNumber(turn.Number),
        WordOf(player),
        Hash32.FromNumber(turn.ScoreA),
        Hash32.FromNumber(turn.ScoreB),
        commitments.A,
        commitments.B);

    public Hash32 Greeting(Address player, Hash32 challenge) => Hash(GreetingType, _id, WordOf(player), challenge);

    private static Hash32 WordOf(Address address) => new([.. new byte[12], .. address.ToArray()]);

    private Hash32 Hash(params ReadOnlySpan<Hash32> words) =>
        Eip712.Hash(_separator, Keccak256.Hash(MemoryMarshal.AsBytes(words)));
}
