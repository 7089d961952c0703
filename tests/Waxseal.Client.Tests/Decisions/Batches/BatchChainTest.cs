using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.BatchCommitment;
using Waxseal.Contracts.Mocks.LegacyBatches;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Decisions.Batches;

/// <summary>A chain with Waxseal's batch contract, and a stand-in for one of ClawCommit's.</summary>
internal abstract class BatchChainTest : DeployedChainTest
{
    protected const string Model = BatchFiles.Model;

    protected static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    protected Address Legacy { get; private set; }

    protected Address Ours => AddressOf("BatchCommitment");

    protected override DeployOptions Deployment => new() { Only = ["BatchCommitment"] };

    /// <summary>The contract, reached without the client under test.</summary>
    protected BatchCommitmentService Direct(Address? contract = null) => new(Alice.Web3, contract ?? Ours);

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        Legacy = Address.Parse(
            (await LegacyBatchesService.DeployContractAndGetServiceAsync(Deployer.Web3, new())).ContractAddress);
    }

    protected async Task<string> BuildAsync(params BatchEntry[] entries)
    {
        var path = Path.Combine(Home, $"{Guid.NewGuid():N}.json");
        await BatchManifest.BuildAsync(entries, path, Model);
        return path;
    }

    protected Task<string> BuildAsync(int rows, int promptBytes = 8) => BuildAsync(
        [.. Enumerable.Range(0, rows).Select(row => new BatchEntry($"p{row}".PadRight(promptBytes, '.'), $"o{row}"))]);
}
