using Waxseal.Contracts.WinningToken.ContractDefinition;
using Waxseal.Primitives.Clarity;

namespace Waxseal.Primitives.Tests;

/// <summary>The examples of docs/reference/primitives.md.</summary>
public class ManualTests
{
    [Test]
    public void Values()
    {
        #region docs:primitives-values
        var player = Address.Parse("0x5aaeb6053f3e94c9b9a09f33669435e7ef1beaed");
        var transfer = new TransferFunction { To = player, Value = 1 }; // no ToString() or ToArray() needed

        var move = SealedMove.Create(Move.Rock);
        Hash32 commitment = move.GameCommitment(); // for Game.play
        string opening = move.GameReveal();        // for Game.reveal: "1-0x…"
        #endregion

        transfer.To.ShouldBe("0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed");
        Sha256.HashText(opening).ShouldBe(commitment);
    }

    [Test]
    public void ManyMessages()
    {
        #region docs:primitives-hash-many
        var hashes = new Hash32[3];
        Keccak256.HashMany("rockpaperscissors"u8, [4, 5, 8], hashes);
        #endregion

        hashes[1].ShouldBe(Hashing.KeccakPathTests.Expected([.. "paper"u8]));
    }

    [Test]
    public void TypedMessage()
    {
        var contract = Address.NativeAsset;

        #region docs:primitives-sign
        using var key = PrivateKey.Generate();
        var domain = new Eip712Domain("My game", "1", ChainId: 31337, VerifyingContract: contract);
        var hash = domain.Hash("Turn(uint256 game,uint8 move)", 7, Move.Paper);

        var signature = key.Sign(hash);
        bool isGenuine = signature.IsSignedBy(key.Address, hash);
        #endregion

        isGenuine.ShouldBeTrue();
    }

    [Test]
    public void ClarityTuple()
    {
        #region docs:primitives-clarity
        var turn = new ClarityTuple(("turn", new ClarityUInt(1)), ("move", new ClarityAscii("rock")));
        byte[] bytes = turn.Serialize();
        string literal = ClarityValue.Deserialize(bytes).ToString(); // { move: "rock", turn: u1 }
        #endregion

        literal.ShouldBe("""{ move: "rock", turn: u1 }""");
    }
}
