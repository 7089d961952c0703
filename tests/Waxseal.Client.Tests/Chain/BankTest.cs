using System.Numerics;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.Mocks.SampleBank.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

/// <summary>A contract that Waxseal knows nothing of, and plain <see cref="ChainConnection"/>s to it.</summary>
internal abstract class BankTest : DeployedChainTest
{
    protected DeployedContract Bank { get; private set; } = null!;

    protected override async Task SetUpChainAsync()
    {
        Bank = await (await OpenAsync(Deployer)).DeployAsync(new SampleBankDeployment { Opening = 0 });
        await CloseConnectionsAsync();
    }

    protected async Task<ChainConnection> OpenAsync(
        TestAccount? account, Func<ChainOptions, ChainOptions>? adjust = null, FaultProxy? via = null)
    {
        var options = TestOptions() with { Reverts = RevertDecoder.Default };
        var key = account is null ? null : PrivateKey.Parse(account.PrivateKey);
        return Own(await ChainConnection.OpenAsync(via?.Url ?? Node.Url, key, adjust?.Invoke(options) ?? options));
    }

    /// <summary>Deposits through Nethereum alone.</summary>
    protected Task DepositAsync(int wei, TestAccount? from = null) => ServiceOf(from ?? Alice)
        .DepositRequestAndWaitForReceiptAsync(new DepositFunction { AmountToSend = wei });

    /// <summary>Reads through Nethereum alone.</summary>
    protected Task<BigInteger> DepositsOfAsync(string account) => ServiceOf(Alice).DepositsQueryAsync(account);

    private Contracts.Mocks.SampleBank.SampleBankService ServiceOf(TestAccount account) =>
        new(account.Web3, Bank.Address);
}
