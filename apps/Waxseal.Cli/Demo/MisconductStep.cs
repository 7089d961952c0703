using Waxseal.Client;
using Waxseal.Client.Games;
using Waxseal.Contracts.Game;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Primitives;

namespace Waxseal.Cli.Demo;

/// <summary>Two tests with the harness: opponents who misbehave, and cost the honest player nothing.</summary>
internal sealed class MisconductStep : IDemoStep
{
    public async Task RunAsync(DemoStage stage)
    {
        await stage.ShowAsync("timeout", () => GoSilentAsync(stage));
        var hostile = await HostileReceiver.DeployAsync(stage.Node, ReceiverBehavior.Revert);
        await stage.ShowAsync("hostile", () => RefusePaymentAsync(stage, hostile));
    }

    private static async Task<string> GoSilentAsync(DemoStage stage)
    {
        var (alice, bob, cancellation) = (new GameClient(stage.Alice), new GameClient(stage.Bob), stage.Cancellation);
        var id = await alice.RegisterAsync(DemoStage.Stake, cancellation);
        await bob.RegisterAsync(DemoStage.Stake, cancellation);
        await alice.CommitAsync(id, Move.Paper, cancellation);
        await bob.CommitAsync(id, Move.Rock, cancellation);
        await alice.RevealAsync(id, cancellation);
        await stage.Node.AdvanceTimeAsync(TimeSpan.FromMinutes(11));

        var game = await alice.SettleAsync(id, cancellation);
        DemoStage.Expect(game.OutcomeFor(stage.Alice.Player) == GameOutcome.Won, "Alice to win on time");
        return "A test moves the clock: Bob has lost and gone silent, "
            + $"so past the deadline Alice takes {Ether.Format(2 * game.Stake)} ETH.";
    }

    private static async Task<string> RefusePaymentAsync(DemoStage stage, HostileReceiver hostile)
    {
        var (alice, cancellation) = (new GameClient(stage.Alice), stage.Cancellation);
        var id = await alice.RegisterAsync(DemoStage.Stake, cancellation);
        var opponent = new GameService(hostile.Web3, (await alice.GetAsync(id, cancellation)).Contract);
        var rock = SealedMove.Create(Move.Rock);
        stage.Count(await opponent.RegisterRequestAndWaitForReceiptAsync(
            new RegisterFunction { AmountToSend = DemoStage.Stake }));
        stage.Count(await opponent.PlayRequestAndWaitForReceiptAsync(rock.GameCommitment()));
        await alice.CommitAsync(id, Move.Rock, cancellation);
        stage.Count(await opponent.RevealRequestAndWaitForReceiptAsync(rock.GameReveal()));

        var result = await alice.PlayToEndAsync(id, Move.Rock, cancellationToken: cancellation);
        DemoStage.Expect(result is { Outcome: GameOutcome.Draw, Owed.IsZero: true }, "Alice to be refunded");
        var credit = await opponent.OwedQueryAsync(hostile);
        return "A test draws with a contract that rejects ETH. "
            + $"Alice is refunded; its {Ether.Format(credit)} ETH waits as a credit.";
    }
}
