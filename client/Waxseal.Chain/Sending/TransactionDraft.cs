using System.Numerics;
using System.Security.Cryptography;
using Nethereum.RPC.Eth.DTOs;

namespace Waxseal.Chain;

/// <summary>A transaction that is ready to sign, with how far its gas and fees may be changed.</summary>
/// <param name="Request">Everything but the gas and the fees.</param>
/// <param name="Tags">What it is for.</param>
/// <param name="Gas">Its gas limit.</param>
/// <param name="Fees">Its fees.</param>
internal sealed record TransactionDraft(TransactionInput Request, TransactionTags Tags, long Gas, Fees Fees)
{
    private const int GasSalts = 1 << 12;
    private const int FeeSalts = 1 << 20;

    /// <summary>The lowest gas limit that will do.</summary>
    public long LeastGas { get; init; } = Gas;

    /// <summary>The fees of the transaction that it has to outbid.</summary>
    public Fees? Replaces { get; init; }

    /// <summary>Whether to keep bidding against a transaction in the pool whose fees are not known.</summary>
    public bool DisplacesOthers { get; init; }

    /// <summary>Whether it goes out without a record if need be, and at a leaner fee if funds are short.</summary>
    public bool IsUrgent { get; init; }

    /// <summary>
    /// Varies the gas limit and the highest fee a little. Signatures are deterministic, so two programs that made the
    /// same call with one key would otherwise sign the same bytes, and each take the one receipt for its own.
    /// </summary>
    public TransactionDraft Salted(long gasCeiling, BigInteger? maxFee, BigInteger? baseFee)
    {
        var most = Math.Max(LeastGas, Math.Min(Gas + GasSalts, gasCeiling));
        var gas = most - RandomNumberGenerator.GetInt32((int)Math.Min(GasSalts, (most - LeastGas) / 2) + 1);
        var salt = RandomNumberGenerator.GetInt32((int)BigInteger.Min(FeeSalts, Fees.Max / 100) + 1);
        var fee = Fees.Max + salt > maxFee ? BigInteger.Max(Fees.Max - salt, Fees.Leanest(baseFee)) : Fees.Max + salt;
        return this with { Gas = gas, Fees = Fees with { Max = fee } };
    }

    /// <summary>As near as it can come to offering no more than this many wei for all its gas.</summary>
    public TransactionDraft Within(BigInteger? budget, BigInteger? baseFee)
    {
        if (budget is not { } most || Gas * Fees.Max <= most)
            return this;

        var leanest = BigInteger.Max(Fees.Leanest(baseFee), 1);
        var gas = (long)BigInteger.Clamp(most / leanest, LeastGas, Gas);
        return this with { Gas = gas, Fees = Fees.CappedAt(BigInteger.Max(most / gas, leanest)) };
    }
}
