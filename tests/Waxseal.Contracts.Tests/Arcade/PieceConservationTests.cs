using System.Numerics;
using CsCheck;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Arcade;

/// <summary>Players act at random, legally or not, while one collection keeps failing and recovering.</summary>
[Category("Long")]
public sealed class PieceConservationTests : ArcadeTest
{
    private static readonly (int Weight, Act Act)[] Mix =
    [
        (12, Act.Challenge), (14, Act.Join), (5, Act.PlayHouse), (30, Act.Move), (18, Act.Settle), (4, Act.Abandon),
        (8, Act.Retrieve), (3, Act.Give), (3, Act.Wait), (3, Act.Misbehave),
    ];

    private static readonly Mischief[] Moods =
        [Mischief.None, Mischief.None, Mischief.Revert, Mischief.BurnGas, Mischief.DoNothing];

    private static readonly Gen<(Act Act, int Pick, int Detail)[]> Steps =
        Gen.Select(Gen.Frequency(Mix), Gen.Int[0, 9_999], Gen.Int[0, 9_999]).Array[200];

    // Each piece with its rightful owner, and the match that has it, if any.
    private Entrant[] _pieces = [];
    private BigInteger?[] _inMatch = [];
    private Actor[] _players = [];
    private readonly HashSet<string> _seen = [];
    private readonly List<(string Player, BigInteger MatchId)> _open = [];

    private enum Act { Challenge, Join, PlayHouse, Move, Settle, Abandon, Retrieve, Give, Wait, Misbehave }

    [Test]
    public async Task NoPiece_IsEverLostOrDuplicated([Values(1UL, 2UL)] ulong seed)
    {
        _players = [Alice, Bob, Carol];
        Entrant[] pieces =
        [
            Alices, Bobs, Carols,
            await MintAsync(Carol), await MintUnrulyAsync(Alice, 2), await MintUnrulyAsync(Bob, 3),
        ];
        var start = await Node.SnapshotAsync();

        await Steps.SampleAsync(
            async steps =>
            {
                await start.RestoreAsync();
                (_pieces, _inMatch) = ([.. pieces], new BigInteger?[pieces.Length]);
                _seen.Clear();
                _open.Clear();
                foreach (var (act, pick, detail) in steps)
                {
                    if (await TryAsync(act, pick % _pieces.Length, detail))
                        await Task.WhenAll(ShouldAccountForEveryPieceAsync(), ShouldListEveryOpenMatchAsync());
                }

                await EmptyTheArcadeAsync();
                await ShouldBeHomeAsync(_pieces);
                _seen.ShouldBe(
                    ["kept", "result"], ignoreOrder: true, "the steps should reach results and failed returns");
            },
            seed: new PCG(1, seed).ToString(), iter: 1, threads: 1);
    }

    private async Task<bool> TryAsync(Act act, int index, int detail)
    {
        var (piece, anyone) = (_pieces[index], _players[detail % _players.Length]);
        // One call in five is made by whoever happens to be picked, and so is usually an attempt at theft.
        var caller = detail % 5 == 0 ? piece with { Player = anyone } : piece;
        var id = _inMatch[index] ?? 0;
        try
        {
            switch (act)
            {
                case Act.Challenge: Follow(await ChallengeAsync(caller)); break;
                case Act.Join: Follow(await JoinAsync(await Hall.MatchCountQueryAsync() - (detail % 2), caller)); break;
                case Act.PlayHouse: Follow(await PlayHouseAsync(caller, Move.Rock)); break;
                case Act.Settle: await SettleInAMoodAsync(id, Moods[detail % Moods.Length]); break;
                case Act.Abandon: Follow(await AbandonAsync(id, caller.Player)); break;
                case Act.Wait: await Node.AdvanceTimeAsync(PastDeadline); break;
                case Act.Misbehave: await MisbehaveAsync(Moods[detail % Moods.Length]); break;
                case Act.Move: await PlayOnAsync(id); return false;
                case Act.Retrieve:
                    Follow(await RetrieveAsync(caller, anyone));
                    caller.Player.ShouldBe(piece.Player);
                    _pieces[index] = piece with { Player = anyone };
                    break;
                case Act.Give when piece.Collection == Monsters.ContractAddress:
                    await Monsters.As(piece.Player)
                        .TransferFromRequestAndWaitForReceiptAsync(piece.Player, anyone, piece.TokenId);
                    _pieces[index] = piece with { Player = anyone };
                    break;
            }

            return true;
        }
        catch (RevertedException)
        {
            return false;
        }
    }

    private async Task SettleInAMoodAsync(BigInteger id, Mischief mood)
    {
        await MisbehaveAsync(mood);
        try
        {
            Follow(await SettleAsync(id, gas: 1_200_000));
        }
        finally
        {
            await MisbehaveAsync(Mischief.None);
        }
    }

    private async Task PlayOnAsync(BigInteger id)
    {
        var table = (await Hall.MatchOfQueryAsync(id)).ReturnValue1.Table;
        foreach (var player in _players.Where(each => each.Address == table.PlayerA || each.Address == table.PlayerB))
        {
            var move = (Move)(1 + (int)(id * (1 + Array.IndexOf(_players, player)) % 3));
            await ((Phase)table.Phase == Phase.Committing
                ? CommitAsync(id, player, move)
                : RevealAsync(id, player, move));
        }
    }

    private void Follow(TransactionReceipt receipt)
    {
        foreach (var escrow in receipt.Events<PieceEscrowedEventDTO>())
        {
            var index = IndexOf(escrow.Collection, escrow.TokenId);
            _inMatch[index].ShouldBeNull("a piece was escrowed twice");
            _inMatch[index] = escrow.MatchId;
            _open.Add((escrow.Depositor, escrow.MatchId));
        }

        foreach (var ended in receipt.Events<MatchEndedEventDTO>())
            _open.RemoveAll(seat => seat.MatchId == ended.MatchId);

        foreach (var returned in receipt.Events<PieceReturnedEventDTO>())
        {
            var index = IndexOf(returned.Collection, returned.TokenId);
            _inMatch[index].ShouldNotBeNull("a piece was returned twice");
            _inMatch[index] = null;
        }

        if (receipt.Events<PieceKeptEventDTO>().Any()) _seen.Add("kept");
        if (receipt.Events<ResultRecordedEventDTO>().Any()) _seen.Add("result");
    }

    private Task ShouldAccountForEveryPieceAsync() => Task.WhenAll(_pieces.Select(async (piece, index) =>
    {
        var custody = await Hall.CustodyOfQueryAsync(piece.Collection, piece.TokenId);
        var held = _inMatch[index] is not null;
        custody.Depositor.ShouldBe(held ? piece.Player.Address : Nobody);
        if (held) custody.MatchId.ShouldBe((ulong)_inMatch[index]!.Value);
        await ShouldBeWithAsync(piece, held ? Hall.ContractAddress : piece.Player);
    }));

    private Task ShouldListEveryOpenMatchAsync() => Task.WhenAll(_players.Select(async player =>
    {
        var expected = _open.Where(seat => seat.Player == player.Address).Select(seat => seat.MatchId);
        (await Hall.OpenMatchesOfQueryAsync(player)).ShouldBe(expected, ignoreOrder: true);
    }));

    /// <summary>Each depositor acts alone, with no help from an opponent.</summary>
    private async Task EmptyTheArcadeAsync()
    {
        await MisbehaveAsync(Mischief.None);
        await Node.AdvanceTimeAsync(PastDeadline);
        foreach (var player in _players)
        {
            foreach (var id in await Hall.OpenMatchesOfQueryAsync(player))
                Follow(await Hall.As(player).SettleRequestAndWaitForReceiptAsync(id));
        }

        foreach (var piece in _pieces.Where((_, index) => _inMatch[index] is not null))
            await RetrieveAsync(piece, piece.Player);
    }

    private int IndexOf(string collection, BigInteger tokenId) => Array.FindIndex(
        _pieces,
        piece => piece.TokenId == tokenId && piece.Collection.Equals(collection, StringComparison.OrdinalIgnoreCase));
}
