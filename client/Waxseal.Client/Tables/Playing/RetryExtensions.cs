using Microsoft.Extensions.Logging;

namespace Waxseal.Client.Games;

/// <summary>What the play loops of tables, channels and wagers share while a deadline puts the stake at risk.</summary>
internal static class RetryExtensions
{
    /// <summary>How long to wait out an outage: the usual time, or for as long as the stake is at risk.</summary>
    public static TimeSpan OutageTimeoutOn(this StepRetryPolicy retries, ChainConnection chain) =>
        retries.RetryTimeLeft > chain.OutageTimeout ? retries.RetryTimeLeft : chain.OutageTimeout;

    /// <summary>Calls the user's progress handler, whose failure must not end a game with a stake at risk.</summary>
    public static void ReportProgress(this StepRetryPolicy retries, ILogger logger, Action report)
    {
        try
        {
            report();
        }
        catch (Exception error) when (retries.RetryTimeLeft > TimeSpan.Zero)
        {
            logger.LogDebug("Reporting progress failed with {Error}.", error.GetType().Name);
        }
    }
}
