using static Waxseal.Chain.VaultTrial;

namespace Waxseal.Chain;

/// <summary>What a vault must do with locks. A method's name is its check's.</summary>
internal static class LockChecks
{
    // A slow machine can only make a faulty vault pass, never a sound one fail.
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(100);

    // More than a connection pool holds by default.
    private const int ManyLocks = 150;

    public static async Task LockExcludesEveryone(VaultTrial trial)
    {
        var held = trial.Own(await trial.One.LockAsync(trial.Prefix, trial.Token).ConfigureAwait(false));
        await RequireHeldAsync(trial, trial.Other, "A lock was granted to two handles.").ConfigureAwait(false);
        await RequireHeldAsync(trial, trial.One, "A lock was granted twice to one handle.").ConfigureAwait(false);
        Require(await TryAsync(trial, trial.Prefix).ConfigureAwait(false) is null, "A lease ignored a lock.");

        // This hangs if a wait that was cancelled still takes the lock.
        held.Dispose();
        trial.Own(await trial.Other.LeaseAsync(trial.Prefix, trial.Token).ConfigureAwait(false));
        await RequireHeldAsync(trial, trial.One, "A lock ignored a lease.").ConfigureAwait(false);
    }

    public static async Task LocksAreIndependent(VaultTrial trial)
    {
        for (var i = 0; i < ManyLocks; i++)
            trial.Own(await trial.One.LeaseAsync($"{trial.Prefix}game/{i}", trial.Token).ConfigureAwait(false));
        foreach (var name in new[] { "game/", "GAME/1", "game/1/turn" })
        {
            var lease = await TryAsync(trial, trial.Prefix + name).ConfigureAwait(false);
            Require(lease is not null, $"The lock on {name} is held by that on another name.");
        }

        await trial.AddAsync(("game/1", "A lock does not hold up a write.")).ConfigureAwait(false);
    }

    public static async Task LockPassesToOneWaiterAtATime(VaultTrial trial)
    {
        var holders = 0;
        await Task.WhenAll(Enumerable.Range(0, 8).Select(waiter => Task.Run(async () =>
        {
            using var lease = await (waiter % 2 == 0 ? trial.One : trial.Other).LeaseAsync(trial.Prefix, trial.Token)
                .ConfigureAwait(false);
            Require(Interlocked.Increment(ref holders) == 1, "Two waiters were given a lock at once.");
            await Task.Delay(5, trial.Token).ConfigureAwait(false);
            Interlocked.Decrement(ref holders);
        }))).ConfigureAwait(false);
    }

    public static async Task SecondReleaseDoesNothing(VaultTrial trial)
    {
        var old = await trial.One.LockAsync(trial.Prefix, trial.Token).ConfigureAwait(false);
        old.Dispose();
        trial.Own(await trial.One.LockAsync(trial.Prefix, trial.Token).ConfigureAwait(false));
        old.Dispose();
        await RequireHeldAsync(trial, trial.Other, "It released the next holder's lock.").ConfigureAwait(false);
    }

    public static async Task LostLockSaysSo(VaultTrial trial)
    {
        VaultLease?[] leases =
        [
            VaultLease.Of(trial.Own(await trial.One.LockAsync(trial.Prefix, trial.Token).ConfigureAwait(false))),
            trial.Own(await trial.One.LeaseAsync($"{trial.Prefix}1", trial.Token).ConfigureAwait(false)),
            trial.Own(await trial.One.TryLeaseAsync($"{trial.Prefix}2", trial.Token).ConfigureAwait(false)),
        ];
        foreach (var lease in leases)
        {
            Require(lease is { Lost.IsCancellationRequested: false }, "A free lock was refused, or given as lost.");
            await lease!.EnsureHeldAsync(trial.Token).ConfigureAwait(false);
        }

        if (trial.BreakLocks is null)
            return;

        await trial.BreakLocks(trial.One).ConfigureAwait(false);
        var successor = trial.Own(await trial.Other.LeaseAsync(trial.Prefix, trial.Token).ConfigureAwait(false));
        foreach (var lease in leases)
        {
            var asked = lease!.EnsureHeldAsync(trial.Token).AsTask();
            await asked.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Require(asked.Exception?.InnerException is LeaseLostException, "A lost lock claims to be held.");
            Require(lease.Lost.IsCancellationRequested, "A lost lock's token was not cancelled.");
            lease.Dispose();
        }

        // The handle must also work again.
        await RequireHeldAsync(trial, trial.One, "Releasing a lost lock freed its successor.").ConfigureAwait(false);
        successor.Dispose();
        trial.Own(await trial.One.LeaseAsync(trial.Prefix, trial.Token).ConfigureAwait(false));
    }

    private static async Task<VaultLease?> TryAsync(VaultTrial trial, string name) =>
        trial.Own(await trial.Other.TryLeaseAsync(name, trial.Token).ConfigureAwait(false));

    private static async Task RequireHeldAsync(VaultTrial trial, IVault contender, string fault)
    {
        using var moment = new CancellationTokenSource(Moment);
        try
        {
            trial.Own(await contender.LockAsync(trial.Prefix, moment.Token).ConfigureAwait(false));
        }
        catch (OperationCanceledException)
        {
            return;
        }

        throw new VaultConformanceException(fault);
    }
}
