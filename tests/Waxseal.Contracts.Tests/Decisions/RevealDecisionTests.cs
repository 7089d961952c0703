using Nethereum.Hex.HexConvertors.Extensions;
using Waxseal.Contracts.DecisionCommitment;
using Waxseal.Contracts.DecisionCommitment.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Decisions;

/// <summary>Everything here holds for both kinds of reveal.</summary>
[TestFixture(false)]
[TestFixture(true)]
internal sealed class RevealDecisionTests(bool toLog) : ChainTest
{
    private static readonly PlainDecision Sample = PlainDecision.Sample;

    private DecisionCommitmentService _decisions = null!;
    private ulong _committedAt;

    protected override async Task SetUpChainAsync()
    {
        _decisions = (await DecisionCommitmentService.DeployContractAndGetServiceAsync(Deployer.Web3, new())).As(Alice);
        _committedAt = await Node.GetTimeAsync(await Sample.CommitAsync(_decisions));
    }

    [Test]
    public async Task Reveal_LogsEnoughToRecomputeTheHash()
    {
        var receipt = await Sample.RevealAsync(_decisions, 0, toLog)
            .ShouldEmit(new CommitRevealedEventDTO
            {
                CommitId = 0,
                Committer = Alice,
                Prompt = Sample.Prompt,
                Output = Sample.Output,
                ModelVersion = Sample.Model,
            })
            .ShouldEmit(new NonceRevealedEventDTO { CommitId = 0, Nonce = Sample.Nonce });

        receipt.Logs.Select(log => $"{log.Topics[0]}"[..10]).First().ShouldBe("0x9033fb71");
        receipt.Logs.Length.ShouldBe(2);
    }

    [Test]
    public async Task Views_KeepTheCommit_AndShowTextOnlyIfItWasKept()
    {
        await Node.AdvanceTimeAsync(TimeSpan.FromDays(3650));
        var revealedAt = await Node.GetTimeAsync(await Sample.RevealAsync(_decisions, 0, toLog));
        var text = toLog ? new PlainDecision("", "", "", "") : Sample;
        var expected = (Sample.Hash().ToHex(), _committedAt, Alice.Address, true, text);

        var whole = (await _decisions.GetCommitmentQueryAsync(0)).ReturnValue1;
        (whole.Hash.ToHex(), (ulong)whole.Timestamp, whole.Committer, whole.Revealed,
            new PlainDecision(whole.Prompt, whole.Output, whole.ModelVersion, whole.Nonce)).ShouldBe(expected);
        var flat = await _decisions.CommitmentsQueryAsync(0);
        (flat.Hash.ToHex(), (ulong)flat.Timestamp, flat.Committer, flat.Revealed,
            new PlainDecision(flat.Prompt, flat.Output, flat.ModelVersion, flat.Nonce)).ShouldBe(expected);
        var disclosure = await _decisions.GetDisclosureQueryAsync(0);
        ((int)disclosure.Disclosure, (ulong)disclosure.RevealedAt).ShouldBe((toLog ? 2 : 1, revealedAt));
        (await _decisions.VerifyReplayQueryAsync(0)).ShouldBeTrue();
    }

    [Test]
    public async Task Reveal_LeavesACopyOfTheCommitmentSealed()
    {
        await Sample.CommitAsync(_decisions.As(Bob));

        await Sample.RevealAsync(_decisions.As(Bob), 1, toLog)
            .ShouldEmit<CommitRevealedEventDTO>(revealed => revealed.CommitId == 1 && revealed.Committer == Bob.Address)
            .ShouldEmit<NonceRevealedEventDTO>(revealed => revealed.CommitId == 1);

        (await _decisions.CommitmentsQueryAsync(0)).Revealed.ShouldBeFalse();
        await Sample.RevealAsync(_decisions, 0, toLog).ShouldSucceed();
    }

    [Test]
    public async Task Stranger_IsRefused_BeforeAnythingElseIsChecked()
    {
        await Sample.RevealAsync(_decisions.As(Bob), 0, toLog).ShouldRevertWith<OnlyCommitterError>();
        await Sample.RevealAsync(_decisions, 0, toLog);
        await Sample.RevealAsync(_decisions.As(Bob), 0, toLog).ShouldRevertWith<OnlyCommitterError>();
    }

    [Test]
    public Task UnknownId_IsRefused() =>
        Sample.RevealAsync(_decisions, 1, toLog).ShouldRevertWith<OnlyCommitterError>();

    [Test]
    public async Task SecondReveal_OfEitherKind_IsRefused([Values] bool secondToLog)
    {
        await Sample.RevealAsync(_decisions, 0, toLog);

        await Sample.RevealAsync(_decisions, 0, secondToLog).ShouldRevertWith<AlreadyRevealedError>();
        await (Sample with { Output = "REJECT" }).RevealAsync(_decisions, 0, secondToLog)
            .ShouldRevertWith<AlreadyRevealedError>();
    }

    [Test]
    public async Task WrongText_IsRefused_AndTheRightTextStillOpensIt()
    {
        PlainDecision[] wrong =
        [
            Sample with { Prompt = Sample.Prompt + " " },
            Sample with { Output = "REJECT" },
            Sample with { Model = "" },
            Sample with { Nonce = Sample.Nonce.ToUpperInvariant() },
            Sample with { Prompt = Sample.Prompt + Sample.Output[0], Output = Sample.Output[1..] },
        ];
        foreach (var text in wrong)
            await text.RevealAsync(_decisions, 0, toLog).ShouldRevertWith<HashMismatchError>();

        await Sample.RevealAsync(_decisions, 0, toLog).ShouldSucceed();
    }

    [Test]
    public async Task FourEmptyStrings_AreADecision()
    {
        var empty = new PlainDecision("", "", "", "");
        await empty.CommitAsync(_decisions);

        await empty.RevealAsync(_decisions, 1, toLog)
            .ShouldEmit(new NonceRevealedEventDTO { CommitId = 1, Nonce = "" });

        var stored = await _decisions.CommitmentsQueryAsync(1);
        stored.Hash.ShouldBe(empty.Hash());
        stored.Revealed.ShouldBeTrue();
        (await _decisions.GetDisclosureQueryAsync(1)).Disclosure.ShouldBe((byte)(toLog ? 2 : 1));
    }
}
