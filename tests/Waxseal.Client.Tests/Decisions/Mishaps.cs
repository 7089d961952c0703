using Waxseal.Client.Vault;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Decisions;

internal static class Mishaps
{
    /// <summary>Cancels an action as it sends a transaction, which the node gets or never sees.</summary>
    public static async Task InterruptAsync(
        this FaultProxy proxy, Func<ProxiedCall, bool> at, bool arrives, Func<CancellationToken, Task> action)
    {
        using var interrupt = new CancellationTokenSource();
        _ = proxy.On(call => call.IsSend && at(call), async call =>
        {
            if (arrives)
                await call.ForwardAsync();
            await interrupt.CancelAsync();
            return null;
        }, times: int.MaxValue);
        await Should.ThrowAsync<OperationCanceledException>(action(interrupt.Token));
        proxy.Heal();
    }

    /// <summary>Cuts short the one entry whose key matches.</summary>
    public static async Task DamageAsync(this IVault vault, Func<string, bool> matches)
    {
        var entry = (await vault.ListAsync(new VaultRange(""))).Single(each => matches(each.Key));
        await vault.TryWriteAsync([entry with { Value = entry.Value[..5] }], [entry.Key]);
    }
}
