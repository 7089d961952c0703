using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

public sealed class CommitRevealTests(GameKind kind) : EveryGameTest(kind)
{
    private BigInteger id;

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        id = await Game.StartAsync(Alice, Bob, Stake);
    }

    [Test]
    public async Task Commit_CopiedFromTheOpponent_IsRefusedAndANewOneWorks([Values] Seat first)
    {
        var (author, copier) = Players(first);
        await Game.CommitAsync(id, author, Paper);

        await Game.CommitAsync(id, copier, Paper).ShouldRevertWith<CopiedCommitmentError>();

        await Game.CommitAsync(id, copier, Secret.Of(Move.Paper, 3)).ShouldSucceed();
    }

    [Test]
    public Task Commit_OfZero_IsRefused() =>
        Game.CommitHashAsync(id, Alice, new byte[32]).ShouldRevertWith<EmptyCommitmentError>();

    [Test]
    public async Task Commit_ASecondTime_IsRefusedBeforeAndAfterTheOpponents([Values] Seat first)
    {
        var (player, opponent) = Players(first);
        var other = Secret.Of(Move.Scissors, 3);

        await Game.CommitAsync(id, player, Paper);
        await Game.CommitAsync(id, player, other).ShouldRevertWith<AlreadyCommittedError>();
        await Game.CommitAsync(id, opponent, Rock);
        await Game.RevealAsync(id, opponent, Rock);
        await Game.CommitAsync(id, player, other).ShouldRevertWith<AlreadyCommittedError>();
        await Game.CommitAsync(id, opponent, other).ShouldRevertWith<AlreadyCommittedError>();
    }

    [Test]
    public async Task AnOutsider_CanNeitherCommitNorReveal()
    {
        await Game.ShouldRefuseAsync(Game.CommitAsync(id, Carol, Paper), Refusal.Outsider);
        await CommitBothAsync();
        await Game.ShouldRefuseAsync(Game.RevealAsync(id, Carol, Paper), Refusal.Outsider);
    }

    [Test]
    public async Task Reveal_WhileTheOpponentCanStillChoose_IsRefused([Values] Seat first)
    {
        var (player, _) = Players(first);
        await Game.CommitAsync(id, player, Paper);

        await Game.RevealAsync(id, player, Paper)
            .ShouldRevertWith(new WrongPhaseError { Phase = (byte)Phase.Committing });
    }

    [Test]
    public async Task Reveal_OfAnythingButOnesOwnSecret_IsRefusedAndTheRightOneStillWorks()
    {
        await CommitBothAsync();

        await Game.RevealAsync(id, Alice, Secret.Of(Move.Paper, 3)).ShouldRevertWith<InvalidCommitError>();
        await Game.RevealAsync(id, Alice, Paper with { Move = Move.Rock }).ShouldRevertWith<InvalidCommitError>();
        await Game.RevealAsync(id, Alice, Rock).ShouldRevertWith<InvalidCommitError>();

        await Game.RevealAsync(id, Alice, Paper).ShouldSucceed();
    }

    [Test]
    public async Task Reveal_OfAnIllegalMove_NeverScoresAndLosesOnTime([Values(0, 4, 9)] byte number)
    {
        var illegal = Secret.Of((Move)number, 3);
        await Game.CommitAsync(id, Alice, illegal);
        await Game.CommitAsync(id, Bob, Rock);

        await Game.RevealAsync(id, Alice, illegal).ShouldRevertWith<InvalidMoveError>();

        await Game.RevealAsync(id, Bob, Rock);
        await PassDeadlineAsync();
        await Game.ClaimAsync(id, Bob).ShouldChangeBalance(Bob, 2 * Stake);
    }

    [Test]
    public async Task Reveal_ASecondTime_IsRefused()
    {
        await CommitBothAsync();
        await Game.RevealAsync(id, Bob, Rock);

        await Game.RevealAsync(id, Bob, Rock).ShouldRevertWith<AlreadyRevealedError>();
    }

    [Test]
    public async Task Reveals_InTheOtherOrder_GiveTheSameWinner()
    {
        await CommitBothAsync();
        await Game.RevealAsync(id, Bob, Rock);

        await (await Game.PrepareFinishAsync(id, Alice, Paper))().ShouldChangeBalance(Alice, 2 * Stake);
    }

    private (Actor Player, Actor Opponent) Players(Seat seat) => seat == Seat.A ? (Alice, Bob) : (Bob, Alice);

    private async Task CommitBothAsync()
    {
        await Game.CommitAsync(id, Alice, Paper);
        await Game.CommitAsync(id, Bob, Rock);
    }
}
