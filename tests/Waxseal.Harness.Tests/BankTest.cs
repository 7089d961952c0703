using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.Mocks.SampleBank;
using Waxseal.Contracts.Mocks.SampleBank.ContractDefinition;
using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests;

/// <summary>A fixture with the sample bank deployed.</summary>
public abstract class BankTest : ChainTest
{
    protected SampleBankService Bank { get; private set; } = null!;

    protected override async Task SetUpChainAsync() => Bank = await DeployBankAsync();

    protected Task<SampleBankService> DeployBankAsync(BigInteger opening = default) =>
        SampleBankService.DeployContractAndGetServiceAsync(Deployer.Web3, new() { Opening = opening });

    protected Task<TransactionReceipt> DepositAsync(Actor actor, BigInteger amount) =>
        Bank.As(actor).DepositRequestAndWaitForReceiptAsync(new DepositFunction { AmountToSend = amount });

    /// <summary>The message of an assertion that has to fail.</summary>
    internal static async Task<string> FailureOf(Task assertion)
    {
        try
        {
            await assertion;
        }
        catch (ShouldAssertException failure)
        {
            return failure.Message;
        }

        throw new AssertionException("The assertion passed.");
    }
}
