using Waxseal.Client.Chain;

namespace Waxseal.Client.Accounts;

/// <summary>Allowances of gas that follow the chain's prices and limits.</summary>
internal static class GasBudget
{
    /// <summary>The most bytes that an EIP-7702 tuple adds to a transaction.</summary>
    public const int TupleBytes = 110;

    private const double OsakaNewSlot = 22_100;

    /// <summary>An allowance at Osaka's prices, scaled by the chain's price for new state.</summary>
    public static async Task<long> RepriceAsync(
        WaxsealConnection connection, long osakaGas, CancellationToken cancellationToken)
    {
        var schedule = await connection.GetGasScheduleAsync(cancellationToken).ConfigureAwait(false);
        return osakaGas * Math.Max(1, (long)Math.Round(schedule.NewSlot / OsakaNewSlot));
    }

    /// <summary>What the items of one transaction may add up to, leaving room for its own work and margins.</summary>
    public static async Task<TransactionLimits> GetLoadAsync(
        WaxsealConnection connection, CancellationToken cancellationToken)
    {
        var limits = await connection.Sender.GetLimitsAsync(cancellationToken).ConfigureAwait(false);

        // The relay goes by gasleft(), which never shows more than the cap on execution.
        return limits with { MaxGas = Math.Min(limits.MaxGas, TransactionLimits.ExecutionGasCap) * 3 / 5 };
    }
}
