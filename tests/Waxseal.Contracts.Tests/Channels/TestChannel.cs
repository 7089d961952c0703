using System.Numerics;
using System.Text;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.MatchChannel;
using Waxseal.Contracts.MatchChannel.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;

namespace Waxseal.Contracts.Tests.Channels;

/// <summary>One channel and its messages, encoded here word by word as EIP-712 prescribes.</summary>
public sealed record TestChannel(
    MatchChannelService Service, BigInteger Id, Actor A, Actor B, TestAccount KeyA, TestAccount KeyB)
{
    public BigInteger ChainId { get; init; } = A.Node.ChainId;

    public Actor this[Seat seat] => seat == Seat.A ? A : B;

    public static Opening OpeningOf(Secret secret) => new() { Move = (byte)secret.Move, Salt = secret.Salt };

    public byte[] Commitment(int turn, Actor player, Secret secret) => Digest(
        "Move(uint256 channelId,uint16 turn,address player,uint8 move,bytes32 salt)",
        Word(Id), Word(turn), Word(player.Address), Word((int)secret.Move), secret.Salt);

    public byte[] DigestOf(SignedTurn turn, Actor player) => Digest(
        "Turn(uint256 channelId,uint16 turn,address player,"
        + "uint16 scoreA,uint16 scoreB,bytes32 commitA,bytes32 commitB)",
        Word(Id), Word(turn.Turn), Word(player.Address),
        Word(turn.ScoreA), Word(turn.ScoreB), turn.CommitA, turn.CommitB);

    public SignedTurn Sign(int turn, int scoreA, int scoreB, Secret a, Secret b) => Sign(new SignedTurn
    {
        Turn = (ushort)turn,
        ScoreA = (ushort)scoreA,
        ScoreB = (ushort)scoreB,
        CommitA = Commitment(turn, A, a),
        CommitB = Commitment(turn, B, b),
    });

    public SignedTurn Sign(SignedTurn turn)
    {
        (turn.SignatureA, turn.SignatureB) = (KeyA.SignDigest(DigestOf(turn, A)), KeyB.SignDigest(DigestOf(turn, B)));
        return turn;
    }

    public SettleFunction Settlement(SignedTurn turn, Secret a, Secret b) =>
        new() { ChannelId = Id, Signed = turn, OpeningA = OpeningOf(a), OpeningB = OpeningOf(b) };

    public Task<TransactionReceipt> SettleAsync(Actor caller, SignedTurn turn, Secret a, Secret b) =>
        Service.As(caller).SettleRequestAndWaitForReceiptAsync(Settlement(turn, a, b));

    public Task<TransactionReceipt> DisputeAsync(Actor caller, SignedTurn turn) =>
        Service.As(caller).DisputeRequestAndWaitForReceiptAsync(Id, turn);

    public Task<TransactionReceipt> CommitAsync(Actor player, int turn, Secret secret) =>
        Service.As(player).CommitRequestAndWaitForReceiptAsync(Id, (ushort)turn, Commitment(turn, player, secret));

    public Task<TransactionReceipt> RevealAsync(Actor player, Secret secret) =>
        Service.As(player).RevealRequestAndWaitForReceiptAsync(Id, OpeningOf(secret));

    public Task<TransactionReceipt> ClaimAsync(Actor caller) =>
        Service.As(caller).ClaimTimeoutRequestAndWaitForReceiptAsync(Id);

    public Task<TransactionReceipt> CancelAsync(Actor caller) =>
        Service.As(caller).CancelRequestAndWaitForReceiptAsync(Id);

    public async Task<TableView> ReadAsync() => (await Service.TableOfQueryAsync(Id)).Table;

    public static byte[] Keccak(params byte[][] parts) =>
        Nethereum.Util.Sha3Keccack.Current.CalculateHash([.. parts.SelectMany(part => part)]);

    public static byte[] Word(BigInteger number) => Padded(number.ToByteArray(isUnsigned: true, isBigEndian: true));

    private static byte[] Word(string address) => Padded(Convert.FromHexString(address[2..]));

    private static byte[] Padded(byte[] bytes) => [.. new byte[32 - bytes.Length], .. bytes];

    private static byte[] Text(string text) => Keccak(Encoding.UTF8.GetBytes(text));

    private byte[] Digest(string type, params byte[][] members)
    {
        var domain = Keccak(
            Text("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)"),
            Text("MatchChannel"), Text("1"), Word(ChainId), Word(Service.ContractAddress));
        return Keccak([0x19, 0x01], domain, Keccak([Text(type), .. members]));
    }
}
