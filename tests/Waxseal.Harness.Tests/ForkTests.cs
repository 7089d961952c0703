using Waxseal.Contracts.Mocks.SampleBank;
using Waxseal.Contracts.Mocks.SampleBank.ContractDefinition;
using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests;

/// <summary>The fixture's own node is the chain that is forked.</summary>
public class ForkTests : BankTest
{
    private const string Key = "k3yS3cr3t";

    protected override NodeOptions Options => base.Options with { Kind = NodeKind.Anvil, ChainId = 4242 };

    [Test]
    public async Task AFork_HasTheStateOfItsBlock_AndLeavesTheOriginAlone()
    {
        var whale = await Node.CreateAccountAsync("whale");
        await Node.SetCodeAsync(Bob, [0xfe]);
        await DepositAsync(whale, 5);
        await Node.Rpc.CallAsync("hardhat_setNextBlockBaseFeePerGas", "0x174876e800");
        await Node.MineAsync();
        var (block, time) = (await Node.GetBlockNumberAsync(), await Node.GetTimeAsync());
        await Node.Rpc.CallAsync("hardhat_setNextBlockBaseFeePerGas", "0x1");
        await DepositAsync(whale, 100);

        #region docs:harness-fork
        await using var fork = await DevNode.StartAsync(
            NodeOptions.ForTests with { ForkUrl = Node.Url, ForkBlock = block });
        var bank = new SampleBankService(fork.Impersonate(whale).Web3, Bank.ContractAddress);
        #endregion

        var added = BlocksAddedBy(fork);
        (await fork.GetBlockNumberAsync()).ShouldBe(block + added);
        (await bank.DepositsQueryAsync(whale)).ShouldBe(5);
        var start = await fork.SnapshotAsync();
        for (var round = 0; round < 2; round++)
        {
            await bank.WithdrawRequestAndWaitForReceiptAsync(6).ShouldRevertWith<TooLittleError>();
            var receipt = await bank.WithdrawRequestAndWaitForReceiptAsync(5).ShouldChangeBalance(whale, 5);
            (await fork.GetTimeAsync(receipt)).ShouldBe(time + added + 1);
            await fork.Accounts[1].SendAsync(Bob, 1).ShouldChangeBalance(Bob, 1);
            await start.RestoreAsync();
        }

        (await Bank.DepositsQueryAsync(whale)).ShouldBe(105);
    }

    [Test]
    public async Task AKeyInTheUrl_ReachesNoMessage()
    {
        await using var provider = new FaultProxy(Node.Url);
        var url = new Uri($"http://user:{Key}@{provider.Url.Authority}/v2/{Key}?key={Key}");
        var options = NodeOptions.ForTests with { ForkUrl = url };
        var complaint = Faults.Error(-32001, $"{url} is refused");
        List<string> texts = [$"{options}"];

        foreach (var fault in new[] { complaint, Faults.Status(401), Faults.LoseRequest, Faults.Result(Key) })
        {
            _ = provider.On(_ => true, fault, int.MaxValue);
            texts.Add($"{await Should.ThrowAsync<NodeException>(() => DevNode.StartAsync(options))}");
            provider.Heal();
        }

        await using var fork = await DevNode.StartAsync(options);
        (await fork.GetBlockNumberAsync()).ShouldBe(await Node.GetBlockNumberAsync() + BlocksAddedBy(fork));
        texts.Add($"{await fork.Rpc.CallAsync("hardhat_metadata")}");
        _ = provider.On(_ => true, complaint, int.MaxValue);
        texts.Add($"{await Should.ThrowAsync<Exception>(() => fork.GetCodeAsync(Bank.ContractAddress))}");

        texts[1].ShouldContain("is refused");
        texts[2].ShouldContain("HTTP 401");
        texts.ShouldAllBe(text => !text.Contains(Key));
    }

    [Test]
    public async Task WrongSettings_AreRefusedByName()
    {
        (await Should.ThrowAsync<NodeException>(() => DevNode.StartAsync(new() { ForkUrl = Node.Url, ForkBlock = 99 })))
            .Message.ShouldContain("latest block is 1");
        (await Should.ThrowAsync<ArgumentException>(() => DevNode.StartAsync(new() { ForkBlock = 1 })))
            .Message.ShouldContain("needs a ForkUrl");
        (await Should.ThrowAsync<ArgumentException>(
            () => DevNode.StartAsync(new() { ForkUrl = new($"file:///{Key}") })))
            .Message.ShouldNotContain(Key);
    }

    /// <summary>Only Hardhat 2 lacks that tracer, and it mines a block first.</summary>
    private static ulong BlocksAddedBy(DevNode fork) => fork.HasCallTracer ? 0UL : 1UL;
}
