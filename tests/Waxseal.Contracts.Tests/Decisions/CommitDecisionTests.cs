using Nethereum.Hex.HexConvertors.Extensions;
using Waxseal.Contracts.DecisionCommitment;
using Waxseal.Contracts.DecisionCommitment.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Decisions;

internal sealed class CommitDecisionTests : ChainTest
{
    private static readonly PlainDecision Sample = PlainDecision.Sample;

    private DecisionCommitmentService _decisions = null!;

    protected override async Task SetUpChainAsync() =>
        _decisions = await DecisionCommitmentService.DeployContractAndGetServiceAsync(Deployer.Web3, new());

    [Test]
    public async Task Commit_RecordsHashCallerAndTime_AndNoText()
    {
        var time = await Node.GetTimeAsync() + 100;
        await Node.SetNextBlockTimestampAsync(time);

        await Sample.CommitAsync(_decisions.As(Alice)).ShouldEmit(
            new CommitCreatedEventDTO { CommitId = 0, Committer = Alice, Hash = Sample.Hash(), Timestamp = time });

        var stored = (await _decisions.GetCommitmentQueryAsync(0)).ReturnValue1;
        stored.Hash.ShouldBe(Sample.Hash());
        (stored.Committer, (ulong)stored.Timestamp, stored.Revealed).ShouldBe((Alice.Address, time, false));
        (stored.Prompt + stored.Output + stored.ModelVersion + stored.Nonce).ShouldBeEmpty();
        var disclosure = await _decisions.GetDisclosureQueryAsync(0);
        ((int)disclosure.Disclosure, (int)disclosure.RevealedAt).ShouldBe((0, 0));
    }

    [Test]
    public async Task Commit_GivesEachItsOwnId_EvenForARepeatedOrZeroHash()
    {
        byte[][] hashes = [Sample.Hash(), Sample.Hash(), new byte[32]];
        Actor[] committers = [Alice, Bob, Alice];
        foreach (var (id, hash) in hashes.Index())
        {
            var returned = await _decisions.ContractHandler
                .QueryAsync<CommitDecisionFunction, System.Numerics.BigInteger>(new() { Hash = hash });
            returned.ShouldBe(id);
            await _decisions.As(committers[id]).CommitDecisionRequestAndWaitForReceiptAsync(hash)
                .ShouldEmit<CommitCreatedEventDTO>(created => created.CommitId == id);
        }

        (await _decisions.CommitCountQueryAsync()).ShouldBe(3);
        foreach (var (id, hash) in hashes.Index())
        {
            var stored = await _decisions.CommitmentsQueryAsync(id);
            stored.Hash.ShouldBe(hash);
            stored.Committer.ShouldBe(committers[id].Address);
        }
    }

    [Test]
    public async Task UnknownId_ReadsAsZeros()
    {
        var stored = (await _decisions.GetCommitmentQueryAsync(7)).ReturnValue1;

        stored.Hash.ShouldBe(new byte[32]);
        stored.Committer.HexToByteArray().ShouldBe(new byte[20]);
        ((int)stored.Timestamp, stored.Revealed, stored.Prompt).ShouldBe((0, false, ""));
    }

    [Test]
    public async Task VerifyReplay_RefusesASealedOrUnknownCommitment()
    {
        await Sample.CommitAsync(_decisions);

        await _decisions.VerifyReplayQueryAsync(0).ShouldRevertWith<NotRevealedError>();
        await _decisions.VerifyReplayQueryAsync(1).ShouldRevertWith<NotRevealedError>();
    }

    [Test]
    public async Task Ether_IsRefused()
    {
        await Alice.SendAsync(_decisions.ContractHandler.ContractAddress, 1).ShouldRevertWithoutData();
        await _decisions.CommitDecisionRequestAndWaitForReceiptAsync(
            new CommitDecisionFunction { Hash = Sample.Hash(), AmountToSend = 1 }).ShouldRevertWithoutData();
    }

    [Test]
    public async Task ComputeDecisionHash_GivesEveryVector()
    {
        var vectors = DecisionVectors.Read("decisions").AsArray();

        vectors.ShouldNotBeEmpty();
        foreach (var vector in vectors)
        {
            var hash = await _decisions.ComputeDecisionHashQueryAsync(
                vector.Text("prompt"), vector.Text("output"), vector.Text("modelVersion"), vector.Text("nonce"));
            hash.ToHex(prefix: true).ShouldBe(vector.Text("hash"), vector.Text("name"));
        }
    }
}
