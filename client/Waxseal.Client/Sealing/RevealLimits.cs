using Waxseal.Client.Chain;

namespace Waxseal.Client.Decisions;

/// <summary>
/// What a reveal costs on this chain, and so how much text one transaction can carry. Sizes are in UTF-8 bytes, of all
/// four fields together. A reveal cannot be estimated before its commit, so these are upper bounds to plan by.
/// </summary>
/// <param name="Prices">The chain's gas prices.</param>
/// <param name="Limits">What a transaction has left for the reveal itself.</param>
/// <param name="CanLog">Whether the contract can log text, and so also keeps it as code and not in storage.</param>
internal sealed record RevealLimits(GasSchedule Prices, TransactionLimits Limits, bool CanLog)
{
    /// <summary>The most that is logged on any chain. Nodes do not pass on a transaction over 128 KiB.</summary>
    public const int ToLog = 128_000;

    /// <summary>The most that is kept as code on any chain.</summary>
    public const int Kept = 64_000;

    /// <summary>The most that is kept in storage, as ClawCommit's own contracts keep it, on any chain.</summary>
    public const int KeptInStorage = 21_000;

    private const int WordSize = 32;
    private const int CodePageBytes = 24_555;

    // Carrying, copying, hashing and logging, where calldata's floor price is not the higher.
    private const int HandlingGasPerByte = 40;

    // What an account or a sponsor puts around the call.
    private const int RelayBytes = 1_024;
    private const int RelayShareOfGas = 16;

    /// <summary>The limit that holds whatever the chain.</summary>
    public static int Ceiling(bool canLog, bool toLog) => !canLog ? KeptInStorage : toLog ? ToLog : Kept;

    public static async Task<RevealLimits> LearnAsync(
        WaxsealConnection connection, bool canLog, CancellationToken cancellationToken)
    {
        var limits = await connection.Sender.GetLimitsAsync(cancellationToken).ConfigureAwait(false);
        if (connection.Route != connection.Sender)
            limits = new(limits.MaxGas - (limits.MaxGas / RelayShareOfGas), limits.MaxBytes - RelayBytes);
        return new(
            await connection.GetGasScheduleAsync(cancellationToken).ConfigureAwait(false), limits, canLog);
    }

    /// <summary>Whether a smaller reveal might succeed where this one failed before it was mined.</summary>
    public static bool IsTooLarge(Exception error) => error
        is TransactionTooLargeException
        or NodeRefusedException { IsTooLarge: true }

        // Running out of gas reverts without a reason, or as a failure to store the text.
        or ContractRefusedException { TransactionHash: null, ErrorName: null or "DeploymentFailed" };

    /// <summary>The sentence for such a failure. A revert's own would only quote its bytes.</summary>
    public static string CauseOf(WaxsealException tooLarge) =>
        tooLarge is ContractRefusedException ? "The reveal needs more gas than this node allows." : tooLarge.Message;

    /// <summary>The gas of revealing one text, beyond that of starting a transaction.</summary>
    /// <param name="text">Its size.</param>
    /// <param name="framing">The rest of its calldata.</param>
    /// <param name="toLog">Whether it is only logged.</param>
    public long GasOf(long text, int framing, bool toLog)
    {
        var common = ((text + framing) * Math.Max(Prices.CalldataByte, HandlingGasPerByte)) + (2 * Prices.NewSlot);
        if (!CanLog)
            return common + ((8 + (text / WordSize)) * Prices.NewSlot);
        return toLog
            ? common
            : common + ((1 + (text / CodePageBytes)) * Prices.NewAccount) + ((WordSize + text) * Prices.CodeByte);
    }

    public bool Fits(long calldata, long gas) =>
        calldata <= Limits.MaxBytes && Prices.Transaction + gas <= Limits.MaxGas;

    /// <summary>The largest text that fits in a transaction of its own.</summary>
    public int Largest(int framing, bool toLog)
    {
        var (fits, tooLarge) = (0, Ceiling(CanLog, toLog) + 1);
        while (tooLarge - fits > 1)
        {
            var text = (fits + tooLarge) / 2;
            (fits, tooLarge) = Fits(text + framing, GasOf(text, framing, toLog)) ? (text, tooLarge) : (fits, text);
        }

        return fits;
    }
}
