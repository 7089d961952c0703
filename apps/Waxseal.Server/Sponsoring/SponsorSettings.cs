using Waxseal.Server.Startup;

namespace Waxseal.Server.Sponsoring;

/// <summary>The budgets that the operator set. Null is the default, which depends on the chain.</summary>
/// <param name="DailyGas">For everyone together, each day.</param>
/// <param name="VisitorGas">For one visitor, or one relayed account or address, each day.</param>
/// <param name="RelayGas">The part of <paramref name="DailyGas"/> that the relay may use.</param>
/// <param name="NewVisitors">How many visitors may start from one address each day.</param>
/// <param name="AddressGas">For all the visitors who started from one address, each day.</param>
internal sealed record SponsorSettings(
    long? DailyGas, long? VisitorGas, long? RelayGas, long? NewVisitors, long? AddressGas)
{
    // Far above any chain's capacity, and far enough below long.MaxValue that no sum overflows.
    private const long Most = 1_000_000_000_000_000;

    public static SponsorSettings Read(ServerSettings settings)
    {
        return new(
            Number("WAXSEAL_DAILY_GAS"),
            Number("WAXSEAL_VISITOR_GAS"),
            Number("WAXSEAL_RELAY_GAS"),
            Number("WAXSEAL_NEW_VISITORS"),
            Number("WAXSEAL_ADDRESS_GAS"));

        long? Number(string name) => settings.Variable(name) is null ? null : settings.Number(name, 0, 0, Most);
    }

    /// <param name="isLocal">Whether gas is free. Where it is not, nothing is sponsored until a budget is set.</param>
    /// <param name="gasScale">How many times Osaka's price the chain charges for new state.</param>
    public Limits Resolve(bool isLocal, long gasScale)
    {
        var daily = DailyGas ?? (isLocal ? 2_000_000_000 * gasScale : 0);
        var visitor = VisitorGas ?? (20_000_000 * gasScale);
        var address = AddressGas ?? Math.Max(visitor, daily / 10);
        return new(daily, visitor, RelayGas ?? (daily / 4), NewVisitors ?? 50, address, gasScale);
    }
}

/// <summary>The budgets that hold on this chain.</summary>
internal sealed record Limits(
    long DailyGas, long VisitorGas, long RelayGas, long NewVisitors, long AddressGas, long GasScale);
