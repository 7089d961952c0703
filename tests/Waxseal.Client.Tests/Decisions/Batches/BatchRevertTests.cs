using Waxseal.Client.Deployment;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Decisions.Batches;

internal sealed class BatchRevertTests : DeployedChainTest
{
    protected override DeployOptions Deployment => new() { Only = ["BatchCommitment"] };

    [Test]
    public async Task RevertOfTheContract_IsASentence()
    {
        var connection = await ConnectAsync(Alice);
        var commit = new CommitBatchFunction
        {
            MerkleRoot = new byte[32],
            LeafCount = 1,
            ModelVersion = "m",
            ManifestHash = new byte[32],
        };

        var error = await Should.ThrowAsync<WaxsealException>(
            connection.SendAsync(AddressOf("BatchCommitment"), commit));

        error.Message.ShouldContain("A batch's root cannot be zero.");
    }
}
