using Nethereum.RPC.Eth.DTOs;
using Newtonsoft.Json.Linq;
using Waxseal.Harness.Rpc;

namespace Waxseal.Harness;

public sealed partial class DevNode
{
    /// <summary>Mines blocks. The first takes the pending transactions, in the order in which they were sent.</summary>
    public async Task MineAsync(int blocks = 1)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(blocks, 1);
        // The nodes' bulk calls differ in how they stamp blocks, and Hardhat's leaves out parent hashes.
        for (var mined = 0; mined < blocks; mined++)
            await Rpc.CallAsync("evm_mine").ConfigureAwait(false);
    }

    /// <summary>
    /// Chooses whether each transaction is mined at once, or waits for <see cref="MineAsync"/>. While they wait, send
    /// with a service's <c>…RequestAsync</c> methods, which return a hash without waiting for a receipt.
    /// </summary>
    public Task SetAutomineAsync(bool enabled) => Rpc.CallAsync("evm_setAutomine", enabled);

    /// <summary>
    /// Mines several transactions in one block, in the order given. Each one's gas is estimated after those before
    /// it; give one an explicit <c>Gas</c> if it should be mined although it fails.
    /// </summary>
    /// <param name="sends">Each sends one transaction and returns its hash.</param>
    /// <returns>The receipts in the same order, failed ones included.</returns>
    public async Task<IReadOnlyList<TransactionReceipt>> MineTogetherAsync(params Func<Task<string>>[] sends)
    {
        var automine = await IsAutominingAsync().ConfigureAwait(false);
        await SetAutomineAsync(false).ConfigureAwait(false);
        List<string> hashes = [];
        try
        {
            foreach (var send in sends)
                hashes.Add(await send().ConfigureAwait(false));
            await MineAsync().ConfigureAwait(false);

            List<TransactionReceipt> receipts = [];
            foreach (var hash in hashes)
            {
                receipts.Add(await MinedReceipt.FindAsync(this, hash).ConfigureAwait(false)
                    ?? throw new InvalidOperationException($"Transaction {hash} did not fit in the block."));
            }

            return receipts;
        }
        catch
        {
            foreach (var hash in Enumerable.Reverse(hashes))
                await DropTransactionAsync(hash).ConfigureAwait(false);
            throw;
        }
        finally
        {
            await SetAutomineAsync(automine).ConfigureAwait(false);
        }
    }

    /// <summary>Removes a pending transaction. Its sender's next transaction takes the same nonce.</summary>
    /// <returns>False if it was not pending.</returns>
    public async Task<bool> DropTransactionAsync(string transactionHash)
    {
        // Hardhat refuses to be asked about a mined one.
        if (await MinedReceipt.FindAsync(this, transactionHash).ConfigureAwait(false) is not null)
            return false;
        var dropped = await Rpc.CallAsync("hardhat_dropTransaction", transactionHash).ConfigureAwait(false);
        return dropped.Type == JTokenType.String || (dropped.Type == JTokenType.Boolean && (bool)dropped);
    }

    internal async Task<bool> IsAutominingAsync() =>
        (bool)await Rpc.CallAsync("hardhat_getAutomine").ConfigureAwait(false);

    private async Task DropAllTransactionsAsync()
    {
        if (Kind == NodeKind.Anvil)
        {
            await Rpc.CallAsync("anvil_dropAllTransactions").ConfigureAwait(false);
            return;
        }

        foreach (var pending in await Rpc.CallAsync("eth_pendingTransactions").ConfigureAwait(false))
            await Rpc.CallAsync("hardhat_dropTransaction", pending["hash"]!).ConfigureAwait(false);
    }
}
