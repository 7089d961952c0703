using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using Waxseal.Client;
using Waxseal.Client.Vault;
using Waxseal.Hosting;
using Waxseal.Server.Startup;

namespace Waxseal.Server.Sponsoring;

/// <summary>One thing that is counted for a day.</summary>
/// <param name="Name">Its key under the day.</param>
/// <param name="Limit">What it may reach.</param>
/// <param name="Refusal">What to tell whoever would pass that.</param>
internal sealed record Meter(string Name, long Limit, string Refusal);

/// <summary>An amount that counts as used until the true one is known.</summary>
internal sealed record Reservation(DateOnly Day, long Amount, IReadOnlyList<string> Meters);

internal sealed class OverBudgetException(string message) : Exception(message);

/// <summary>What has been used of each budget, by UTC day. Instances count in the vault, under one lock.</summary>
internal sealed class Budgets(WaxsealConnector connector, SponsorSettings settings, TimeProvider time)
{
    private const double OsakaNewSlot = 22_100;
    private const int PrunedAtOnce = 200;

    private Limits? _limits;
    private DateOnly _prunedOn;

    public DateOnly Today => DateOnly.FromDateTime(time.GetUtcNow().UtcDateTime);

    public DateTimeOffset RenewsAt => new(Today.AddDays(1), TimeOnly.MinValue, TimeSpan.Zero);

    /// <summary>Where a day's records are filed. They are removed two days after it ends.</summary>
    public static VaultFolder FolderOf(WaxsealConnection chain, DateOnly day) =>
        chain.Folder("server", "days", day.ToString("O", CultureInfo.InvariantCulture));

    public static Meter Everyone(Limits limits) => new("all", limits.DailyGas, limits.DailyGas == 0
        ? "This server does not sponsor gas. Its operator can turn that on with WAXSEAL_DAILY_GAS."
        : "The server has sponsored all the gas that it can today. Come back after midnight, UTC.");

    /// <summary>Names a client's address as the rate limits do, in one part of a key.</summary>
    public static string NetworkOf(IPAddress? address) => $"ip-{RateLimits.ClientOf(address).Replace('/', '-')}";

    /// <summary>One of 65,536 groups of addresses: few share one by chance, and it is too short to name any.</summary>
    public static string GroupOf(IPAddress? address) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(NetworkOf(address))), 0, 2);

    public async Task<Limits> GetLimitsAsync(CancellationToken cancellationToken)
    {
        if (_limits is { } known)
            return known;

        var chain = await connector.GetConnectionAsync(cancellationToken);
        var schedule = await chain.GetGasScheduleAsync(cancellationToken);
        var scale = Math.Max(1, (long)Math.Round(schedule.NewSlot / OsakaNewSlot));
        return _limits = settings.Resolve(chain.IsLocal, scale);
    }

    /// <summary>The least that is left today on any of the meters.</summary>
    public async Task<long> GetLeftAsync(IReadOnlyList<Meter> meters, CancellationToken cancellationToken)
    {
        var day = FolderOf(await connector.GetConnectionAsync(cancellationToken), Today);
        var left = long.MaxValue;
        foreach (var meter in meters)
        {
            var count = await ServerRecords.FindAsync<Count>(day.Vault, day.KeyOf(meter.Name), cancellationToken);
            left = Math.Min(left, meter.Limit - (count?.Used ?? 0));
        }

        return Math.Max(0, left);
    }

    /// <summary>Counts an amount on each meter, as part of an edit that records what it is for.</summary>
    /// <exception cref="OverBudgetException">One would pass its limit. The edit must not be committed.</exception>
    public async Task<Reservation> ReserveAsync(
        VaultEdit edit, long amount, IReadOnlyList<Meter> meters, CancellationToken cancellationToken)
    {
        var chain = await LockAsync(edit, cancellationToken);
        var today = Today;
        foreach (var meter in meters)
        {
            var key = FolderOf(chain, today).KeyOf(meter.Name);
            var used = ((await edit.ReadAsync<Count>(key, cancellationToken))?.Used ?? 0) + amount;
            if (used > meter.Limit)
                throw new OverBudgetException(meter.Refusal);
            edit.Put(key, new Count(used));
        }

        await PruneAsync(chain, today, cancellationToken);
        return new(today, amount, [.. meters.Select(meter => meter.Name)]);
    }

    /// <summary>Counts what was really used in place of a reservation, on the day that it was made.</summary>
    public async Task CloseAsync(
        VaultEdit edit, Reservation reservation, long used, CancellationToken cancellationToken)
    {
        var day = FolderOf(await LockAsync(edit, cancellationToken), reservation.Day);
        foreach (var key in reservation.Meters.Select(day.KeyOf))
        {
            if (await edit.ReadAsync<Count>(key, cancellationToken) is { } count)
                edit.Put(key, new Count(count.Used - reservation.Amount + used));
        }
    }

    private async Task<WaxsealConnection> LockAsync(VaultEdit edit, CancellationToken cancellationToken)
    {
        var chain = await connector.GetConnectionAsync(cancellationToken);
        await edit.LockAsync(chain.Folder("server").KeyOf("budgets"), cancellationToken);
        return chain;
    }

    // A little at a time, as every reservation waits for the lock.
    private async Task PruneAsync(WaxsealConnection chain, DateOnly today, CancellationToken cancellationToken)
    {
        if (_prunedOn == today)
            return;

        var firstKept = FolderOf(chain, today.AddDays(-2)).KeyOf("");
        var oldest = new VaultRange(chain.Folder("server", "days").KeyOf(""), Limit: PrunedAtOnce);
        string[] stale =
        [
            .. (await chain.Vault.ListAsync(oldest, cancellationToken))
                .Select(entry => entry.Key)
                .Where(key => string.CompareOrdinal(key, firstKept) < 0),
        ];
        if (stale.Length > 0)
            await chain.Vault.TryWriteAsync([], stale, cancellationToken);
        if (stale.Length < PrunedAtOnce)
            _prunedOn = today;
    }

    private sealed record Count(long Used);
}
