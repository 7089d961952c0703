using System.Numerics;
using CsCheck;
using Nethereum.Contracts;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;
using Waxseal.Harness.Fuzzing;
using Collection = Waxseal.Contracts.Mocks.UnrulyCollection.ContractDefinition;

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

    private enum Act { Challenge, Join, PlayHouse, Move, Settle, Abandon, Retrieve, Give, Wait, Misbehave }

    private Actor[] Players => [Alice, Bob, Carol];

    [Test]
    public async Task NoPiece_IsEverLostOrDuplicated()
    {
        Entrant[] pieces =
        [
            Alices, Bobs, Carols,
            await MintAsync(Carol), await MintUnrulyAsync(Alice, 2), await MintUnrulyAsync(Bob, 3),
        ];
        var fuzzer = Fuzzer.On(Node, () => new Ledger([.. pieces]))
            .Invariant("every piece is accounted for", ShouldAccountForEveryPiece)
            .Invariant("every open match is listed", ShouldListEveryOpenMatch)
            .Finally("every piece comes home", EmptyTheArcadeAsync);
        var inputs = Gen.Select(Gen.Int[0, pieces.Length - 1], Gen.Int[0, 9_999]);
        foreach (var (weight, act) in Mix)
            fuzzer.Action($"{act}", inputs, (run, pick) => ActAsync(run, act, pick.Item1, pick.Item2)).Weight(weight);

        var report = await fuzzer.RunAsync(new FuzzOptions { Runs = 10, MaxMinedRuns = 3, Depth = 50, Seed = 1 });
        report.Labels.Keys.ShouldBe(
            ["kept", "result"], ignoreOrder: true, "the steps should reach results and failed returns");
    }

    private async Task ActAsync(FuzzRun<Ledger> run, Act act, int index, int detail)
    {
        var ledger = run.Model;
        var (piece, anyone, mood) = (ledger.Pieces[index], Players[detail % 3], Moods[detail % Moods.Length]);
        // One call in five is made by whoever happens to be picked, and so is usually an attempt at theft.
        var caller = detail % 5 == 0 ? anyone : piece.Player;
        var (collection, token, id) = (piece.Collection, piece.TokenId, ledger.InMatch[index] ?? 0);
        switch (act)
        {
            case Act.Settle or Act.Abandon when id == 0: return;
            case Act.Retrieve when id == 0:
                Send(run, caller, new RetrieveFunction { Collection = collection, TokenId = token, To = anyone })
                    .ShouldRevert();
                return;
            case Act.Challenge:
                Send(run, caller, new ChallengeFunction { Collection = collection, TokenId = token, Invited = Nobody });
                break;
            case Act.Join:
                var lone = ledger.Open.GroupBy(seat => seat.MatchId).Where(seats => seats.Count() == 1).ToList();
                var wanted = lone.Count == 0 ? 1 : lone[detail % lone.Count].Key;
                Send(run, caller, new JoinFunction { MatchId = wanted, Collection = collection, TokenId = token });
                break;
            case Act.PlayHouse:
                Send(run, caller, new PlayHouseFunction { Collection = collection, TokenId = token, Move = 1 });
                break;
            case Act.Settle:
                Misbehave(run, mood);
                Send(run, Dave, new SettleFunction { MatchId = id });
                Misbehave(run, Mischief.None);
                break;
            case Act.Abandon: Send(run, caller, new AbandonFunction { MatchId = id }); break;
            case Act.Wait: run.Wait((long)PastDeadline.TotalSeconds); return;
            case Act.Misbehave: Misbehave(run, mood); return;
            case Act.Move: PlayOn(run, id); return;
            case Act.Retrieve:
                Send(run, caller, new RetrieveFunction { Collection = collection, TokenId = token, To = anyone })
                    .OnSuccess(HandOver).OnSuccess(_ => caller.ShouldBe(piece.Player));
                break;
            case Act.Give when collection == Monsters.ContractAddress:
                var gift = new Collection.TransferFromFunction { From = piece.Player, To = anyone, TokenId = token };
                run.Send(piece.Player, collection, gift).OnSuccess(HandOver);
                break;
        }

        // The ledger follows the events, so the invariants and the next step need them.
        await run.FlushAsync();

        void HandOver(FuzzCall call) => ledger.Pieces[index] = piece with { Player = anyone };
    }

    private void PlayOn(FuzzRun<Ledger> run, BigInteger id)
    {
        var seated = Players.Where(player => run.Model.MatchesOf(player).Contains(id)).ToList();
        if (seated.Count < 2)
            return;
        var commits = run.Model.Committed.Add(id);
        foreach (var player in seated)
        {
            var move = (Move)(1 + (int)(id * (1 + Array.IndexOf(Players, player)) % 3));
            run.Send(player, Hall.ContractAddress, commits
                ? new CommitFunction { MatchId = id, Commitment = Commitment(id, player, move) }
                : new RevealFunction { MatchId = id, Move = (byte)move, Salt = SaltFor(move) });
        }
    }

    private void Misbehave(FuzzRun run, Mischief mood) =>
        run.Send(Deployer, Unruly.ContractAddress, new Collection.MisbehaveFunction { Next = (byte)mood });

    private FuzzCall Send(FuzzRun<Ledger> run, Actor caller, FunctionMessage message)
    {
        // The collection may burn it all, which takes time.
        message.Gas = 1_200_000;
        return run.Send(caller, Hall.ContractAddress, message).OnSuccess(call => run.Model.Follow(run, call));
    }

    private void ShouldAccountForEveryPiece(FuzzRun<Ledger> run)
    {
        foreach (var (piece, match) in run.Model.Pieces.Zip(run.Model.InMatch))
        {
            var custody = new CustodyOfFunction { Collection = piece.Collection, TokenId = piece.TokenId };
            run.Query<CustodyOfOutputDTO>(Hall.ContractAddress, custody).Then(held =>
            {
                held.Depositor.ShouldBe(match is null ? Nobody : piece.Player.Address);
                if (match is not null) held.MatchId.ShouldBe((ulong)match.Value);
            });
            run.Query<string>(piece.Collection, new Collection.OwnerOfFunction { TokenId = piece.TokenId })
                .ShouldBe(match is null ? piece.Player : Hall.ContractAddress);
        }
    }

    private void ShouldListEveryOpenMatch(FuzzRun<Ledger> run)
    {
        foreach (var player in Players)
        {
            var expected = run.Model.MatchesOf(player);
            run.Query<List<BigInteger>>(Hall.ContractAddress, new OpenMatchesOfFunction { Player = player })
                .Then(listed => listed.ShouldBe(expected, ignoreOrder: true));
        }
    }

    /// <summary>Each depositor acts alone, with no help from an opponent.</summary>
    private async Task EmptyTheArcadeAsync(FuzzRun<Ledger> run)
    {
        var ledger = run.Model;
        Misbehave(run, Mischief.None);
        run.Wait((long)PastDeadline.TotalSeconds);
        foreach (var player in Players)
        {
            foreach (var id in ledger.MatchesOf(player))
                Send(run, player, new SettleFunction { MatchId = id }).ShouldSucceed();
            await run.FlushAsync();
        }

        foreach (var (player, collection, token) in ledger.Pieces.Where((_, at) => ledger.InMatch[at] is not null))
            Send(run, player, new RetrieveFunction { Collection = collection, TokenId = token, To = player });
        await run.FlushAsync();
        ledger.InMatch.ShouldAllBe(match => match == null);
    }

    /// <summary>Each piece with its rightful owner, and the match that has it, if any.</summary>
    private sealed class Ledger(Entrant[] pieces)
    {
        public Entrant[] Pieces { get; } = pieces;

        public BigInteger?[] InMatch { get; } = new BigInteger?[pieces.Length];

        public List<(string Player, BigInteger MatchId)> Open { get; } = [];

        public HashSet<BigInteger> Committed { get; } = [];

        public List<BigInteger> MatchesOf(Actor player) =>
            [.. Open.Where(seat => seat.Player == player.Address).Select(seat => seat.MatchId)];

        public void Follow(FuzzRun run, FuzzCall call)
        {
            foreach (var escrow in call.Events<PieceEscrowedEventDTO>())
            {
                var index = IndexOf(escrow.Collection, escrow.TokenId);
                InMatch[index].ShouldBeNull("a piece was escrowed twice");
                InMatch[index] = escrow.MatchId;
                Open.Add((escrow.Depositor, escrow.MatchId));
            }

            foreach (var ended in call.Events<MatchEndedEventDTO>())
                Open.RemoveAll(seat => seat.MatchId == ended.MatchId);

            foreach (var returned in call.Events<PieceReturnedEventDTO>())
            {
                var index = IndexOf(returned.Collection, returned.TokenId);
                InMatch[index].ShouldNotBeNull("a piece was returned twice");
                InMatch[index] = null;
            }

            if (call.Events<PieceKeptEventDTO>().Count > 0) run.Count("kept");
            if (call.Events<ResultRecordedEventDTO>().Count > 0) run.Count("result");
        }

        private int IndexOf(string collection, BigInteger tokenId) => Array.FindIndex(Pieces, piece =>
            piece.TokenId == tokenId && piece.Collection.Equals(collection, StringComparison.OrdinalIgnoreCase));
    }
}
