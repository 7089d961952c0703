namespace Waxseal.Server.Visitors;

/// <summary>The highest gas limit that the sponsor signs for each transaction, at Osaka's prices.</summary>
internal static class GasLimits
{
    /// <summary>An opponent's collection may behave in the estimate, and then burn all that it is given.</summary>
    public const long ForReturns = 760_000;

    public static long Of(Step step) => step switch
    {
        Step.Create => 600_000,
        Step.Commit or Step.Reveal or Step.Offer => 200_000,
        Step.Settle or Step.Abandon => 1_200_000,
        Step.Accept => 300_000,
        _ => 500_000,
    };

    /// <summary>What an action reserves. One that begins a match reserves for all of it.</summary>
    public static long Of(ActionKind action) => action switch
    {
        ActionKind.Start => Of(Step.Create),
        ActionKind.PlayHouse => Of(Step.PlayHouse) + Of(Step.Settle),
        ActionKind.Challenge or ActionKind.Join =>
            Of(Step.Challenge) + Of(Step.Commit) + Of(Step.Reveal) + Of(Step.Settle),
        ActionKind.BuyDuck => Of(Step.Buy),
        ActionKind.Link => Of(Step.Link),
        ActionKind.TakeOver => Of(Step.Offer) + Of(Step.Accept),
        _ => 0,
    };
}
