using NUnit.Framework;
using Tips.TipJar;
using Tips.TipJar.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Tips;

public class TipJarTests : ChainTest
{
    private TipJarService jar = null!;

    // Runs once. Every test starts from the chain as this leaves it.
    protected override async Task SetUpChainAsync() =>
        jar = await TipJarService.DeployContractAndGetServiceAsync(Deployer.Web3, new() { Owner = Alice });

    [Test]
    public Task ATip_IsKeptAndLogged() =>
        jar.As(Bob).TipRequestAndWaitForReceiptAsync(new TipFunction { AmountToSend = Ether(1) })
            .ShouldEmit(new TippedEventDTO { From = Bob, Amount = Ether(1) })
            .ShouldChangeBalance(jar.ContractAddress, Ether(1));

    [Test]
    public async Task TheJar_OpensAfterExactlyAWeek()
    {
        await jar.As(Bob).TipRequestAndWaitForReceiptAsync(new TipFunction { AmountToSend = Ether(1) });
        var opensAt = (ulong)await jar.OpensAtQueryAsync();

        await Node.SetNextBlockTimestampAsync(opensAt - 1);
        await jar.EmptyRequestAndWaitForReceiptAsync().ShouldRevertWith(new StillLockedError { OpensAt = opensAt });

        await Node.SetNextBlockTimestampAsync(opensAt);
        await jar.EmptyRequestAndWaitForReceiptAsync().ShouldChangeBalance(Alice, Ether(1));
    }

    [Test]
    public async Task AnOwnerThatRefusesEther_GetsAClearError()
    {
        var owner = await HostileReceiver.DeployAsync(Node, ReceiverBehavior.Revert);
        var stuck = await TipJarService.DeployContractAndGetServiceAsync(Deployer.Web3, new() { Owner = owner });
        await Node.AdvanceTimeAsync(TimeSpan.FromDays(7));

        await stuck.EmptyRequestAndWaitForReceiptAsync().ShouldRevertWith<PaymentFailedError>();
    }
}
