using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>The EIP-712 digests of one channel.</summary>
internal sealed class ChannelDomain(long chainId, Address contract, long id)
{
    private readonly Hash32 _separator = new Eip712Domain("MatchChannel", "1", chainId, contract).Separator();

    public Hash32 Commitment(int turn, Address player, SealedMove move) => Hash(
        "Move(uint256 channelId,uint16 turn,address player,uint8 move,bytes32 salt)",
        [id, turn, player, (byte)move.Move, move.Salt]);

    public Hash32 Commit(int turn, Address player, Hash32 commitment) => Hash(
        "Commit(uint256 channelId,uint16 turn,address player,bytes32 commitment)", [id, turn, player, commitment]);

    public Hash32 Turn(TurnRecord turn, Address player, (Hash32 A, Hash32 B) commitments) => Hash(
        "Turn(uint256 channelId,uint16 turn,address player,"
        + "uint16 scoreA,uint16 scoreB,bytes32 commitA,bytes32 commitB)",
        [id, turn.Number, player, turn.ScoreA, turn.ScoreB, commitments.A, commitments.B]);

    public Hash32 Greeting(Address player, Hash32 challenge) =>
        Hash("Greeting(uint256 channelId,address player,bytes32 challenge)", [id, player, challenge]);

    private Hash32 Hash(string type, object[] values) => Eip712.Hash(_separator, Eip712.HashStruct(type, values));
}
