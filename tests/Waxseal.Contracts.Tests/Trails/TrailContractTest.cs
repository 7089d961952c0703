using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.DecisionTrail;
using Waxseal.Contracts.DecisionTrailFactory;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Trails;

/// <summary>Alice has created an empty trail named "loans".</summary>
internal abstract class TrailContractTest : ChainTest
{
    protected PlainLog Log { get; } = new(7);

    protected DecisionTrailFactoryService Factory { get; private set; } = null!;

    protected DecisionTrailService Trails { get; private set; } = null!;

    protected byte[] Id => IdOf(Alice);

    protected static byte[] IdOf(Actor creator) =>
        Sha3Keccack.Current.CalculateHash([.. Convert.FromHexString(creator.Address[2..]), .. "loans"u8]);

    protected override async Task SetUpChainAsync()
    {
        Factory = await DecisionTrailFactoryService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        Trails = new DecisionTrailService(Alice.Web3, await Factory.DecisionTrailQueryAsync());
        await Trails.CreateTrailRequestAndWaitForReceiptAsync("loans");
    }

    protected Task<TransactionReceipt> GrowAsync(long from, long size, Actor? by = null) =>
        Trails.As(by ?? Alice).AnchorRequestAndWaitForReceiptAsync(Id, size, Log.Root(size), Log.Proof(from, size));
}
