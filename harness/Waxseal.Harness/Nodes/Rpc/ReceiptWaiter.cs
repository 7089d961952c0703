using System.Diagnostics;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.RPC.TransactionManagers;
using Nethereum.RPC.TransactionReceipts;

namespace Waxseal.Harness.Rpc;

/// <summary>
/// Waits for receipts. Unlike Nethereum's own service it backs off, gives up, and throws for a failed transaction.
/// </summary>
internal sealed class ReceiptWaiter(DevNode node, ITransactionManager sender) : ITransactionReceiptService
{
    private int longestPause = 250;
    private MinedReceipt? justMined;

    public TimeSpan Deadline { get; set; } = TimeSpan.FromMinutes(2);

    /// <summary>Keeps a receipt that came with the send, which saves asking for it.</summary>
    public void Offer(MinedReceipt receipt) => justMined = receipt;

    public async Task<TransactionReceipt> PollForReceiptAsync(
        string transaction, CancellationToken cancellationToken = default)
    {
        var receipt = Interlocked.Exchange(ref justMined, null);
        // After a restore the kept receipt may be of a block that is gone.
        if (receipt?.TransactionHash != transaction || receipt.Epoch != node.Epoch)
            receipt = await PollAsync(transaction, cancellationToken).ConfigureAwait(false);
        return await receipt.EnsureSucceededAsync().ConfigureAwait(false);
    }

    public async Task<TransactionReceipt> SendRequestAndWaitForReceiptAsync(
        Func<Task<string>> transactionFunction, CancellationToken cancellationToken = default) =>
        await PollForReceiptAsync(await transactionFunction().ConfigureAwait(false), cancellationToken)
            .ConfigureAwait(false);

    public Task<TransactionReceipt> SendRequestAndWaitForReceiptAsync(
        TransactionInput transactionInput, CancellationToken cancellationToken = default) =>
        SendRequestAndWaitForReceiptAsync(() => sender.SendTransactionAsync(transactionInput), cancellationToken);

    public Task<List<TransactionReceipt>> SendRequestsAndWaitForReceiptAsync(
        IEnumerable<TransactionInput> transactionInputs, CancellationToken cancellationToken = default) =>
        SendRequestsAndWaitForReceiptAsync(
            transactionInputs.Select(input => (Func<Task<string>>)(() => sender.SendTransactionAsync(input))),
            cancellationToken);

    public async Task<List<TransactionReceipt>> SendRequestsAndWaitForReceiptAsync(
        IEnumerable<Func<Task<string>>> transactionFunctions, CancellationToken cancellationToken = default)
    {
        List<string> hashes = [];
        foreach (var send in transactionFunctions)
            hashes.Add(await send().ConfigureAwait(false));
        List<TransactionReceipt> receipts = [];
        foreach (var hash in hashes)
            receipts.Add(await PollForReceiptAsync(hash, cancellationToken).ConfigureAwait(false));
        return receipts;
    }

    public Task<TransactionReceipt> DeployContractAndWaitForReceiptAsync(
        Func<Task<string>> deployFunction, CancellationToken cancellationToken = default) =>
        SendRequestAndWaitForReceiptAsync(deployFunction, cancellationToken);

    public Task<TransactionReceipt> DeployContractAndWaitForReceiptAsync(
        TransactionInput transactionInput, CancellationToken cancellationToken = default) =>
        SendRequestAndWaitForReceiptAsync(transactionInput, cancellationToken);

    public async Task<string> DeployContractAndGetAddressAsync(
        Func<Task<string>> deployFunction, CancellationToken cancellationToken = default) =>
        (await SendRequestAndWaitForReceiptAsync(deployFunction, cancellationToken).ConfigureAwait(false))
        .ContractAddress;

    // A failed deployment has thrown already.
    public Task<TransactionReceipt> ValidateDeploymentTransactionReceipt(TransactionReceipt transactionReceipt) =>
        Task.FromResult(transactionReceipt);

    public int GetPollingRetryIntervalInMilliseconds() => longestPause;

    public void SetPollingRetryIntervalInMilliseconds(int retryMilliseconds) => longestPause = retryMilliseconds;

    private async Task<MinedReceipt> PollAsync(string hash, CancellationToken cancellationToken)
    {
        var started = Stopwatch.GetTimestamp();
        for (var pause = 1; ; pause = Math.Min(pause * 2, longestPause))
        {
            if (await MinedReceipt.FindAsync(node, hash).ConfigureAwait(false) is { } receipt)
                return receipt;
            if (Stopwatch.GetElapsedTime(started) > Deadline)
            {
                throw new TimeoutException(
                    $"Transaction {hash} was not mined within {Deadline.TotalSeconds} s. " +
                    "If automine is off, call MineAsync before waiting for a receipt.");
            }

            await Task.Delay(pause, cancellationToken).ConfigureAwait(false);
        }
    }
}
