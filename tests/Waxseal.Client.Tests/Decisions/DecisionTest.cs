using Nethereum.ABI;
using Waxseal.Client.Decisions;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.Mocks.LegacyDecisions;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Decisions;

/// <summary>A chain with our decision contract, and one that behaves as ClawCommit's does.</summary>
internal abstract class DecisionTest : DeployedChainTest
{
    protected static Decision Sample { get; } = new(
        "Ship \"4.2\"?\r\n",
        "APPROVE 🚀",
        "reviewer-1",
        "0x955829b7dc6d0ce3cbd822c8c2e75f3b57eb6cafba8e2d291003f08d44583309");

    protected override DeployOptions Deployment => new() { Only = ["DecisionCommitment"] };

    protected Address Ours => AddressOf("DecisionCommitment");

    protected Address Legacy { get; private set; }

    /// <summary>By Nethereum's general encoder, which the client does not use.</summary>
    protected static Hash32 HashOf(Decision decision) => new(new ABIEncode().GetSha3ABIEncoded(
        decision.Prompt, decision.Output, decision.ModelVersion, decision.Nonce));

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        Legacy = Address.Parse((await LegacyDecisionsService.DeployContractAndWaitForReceiptAsync(Deployer.Web3, new()))
            .ContractAddress);
    }

    protected async Task<DecisionClient> ClientAsync(
        TestAccount? account, bool legacy = false, FaultProxy? via = null) =>
        new(await ConnectAsync(account, via: via), legacy ? Legacy : null);
}
