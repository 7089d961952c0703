using Waxseal.Contracts.Mocks.SampleSavings;
using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests.Fuzzing;

/// <summary>As in the <c>SampleSavings</c> mock.</summary>
public enum Fault : byte { None, Overflow, DeadlineOffByOne, Reentry, BlockablePayment, BrokenSum }

/// <summary>A fixture with sound savings and a hostile receiver.</summary>
public abstract class SavingsTest : ChainTest
{
    protected string Savings { get; private set; } = null!;

    protected HostileReceiver Hostile { get; private set; } = null!;

    protected override async Task SetUpChainAsync() =>
        (Savings, Hostile) = (await DeployAsync(Fault.None), await HostileReceiver.DeployAsync(Node));

    protected async Task<string> DeployAsync(Fault fault) =>
        (await SampleSavingsService.DeployContractAndGetServiceAsync(Deployer.Web3, new() { Fault = (byte)fault }))
        .ContractAddress;
}
