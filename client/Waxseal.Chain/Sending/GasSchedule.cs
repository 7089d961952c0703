using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Logging;
using Nethereum.Hex.HexTypes;
using Nethereum.RPC.Eth.DTOs;

namespace Waxseal.Chain;

/// <summary>
/// What this chain charges in gas, for a call that cannot be estimated yet. Forks reprice these, so they are measured.
/// </summary>
public sealed record GasSchedule
{
    private const int ProbeSlots = 8;
    private const int ProbeBytes = 512;
    private const long ProbeGas = 3_000_000;
    private const string Nobody = "0x000000000000000000000000000000000000dEaD";

    // The highest prices of any fork so far, rounded up, for a node that will not run the probes.
    private static readonly GasSchedule Dearest = new(21_000, 115_000, 1_550, 64, 200_000);

    private static readonly ConditionalWeakTable<ChainSession, Measurement> Measured = [];

    [JsonConstructor]
    internal GasSchedule(long transaction, long newSlot, long codeByte, long calldataByte, long newAccount) =>
        (Transaction, NewSlot, CodeByte, CalldataByte, NewAccount) =
            (transaction, newSlot, codeByte, calldataByte, newAccount);

    /// <summary>A transaction that does nothing.</summary>
    public long Transaction { get; }

    /// <summary>Writing a storage slot that held zero.</summary>
    public long NewSlot { get; }

    /// <summary>A byte of deployed code.</summary>
    public long CodeByte { get; }

    /// <summary>A byte of calldata that is not zero, at its floor price (EIP-7623).</summary>
    public long CalldataByte { get; }

    /// <summary>Creating a contract, which costs at least as much as paying a new address.</summary>
    public long NewAccount { get; }

    /// <summary>Changing a slot that is in use. A probe has no such slot, so this is an upper bound.</summary>
    public long Overwrite => NewSlot / 4;

    /// <summary>Whether new state is paid for apart from execution (EIP-8037), as its price gives away.</summary>
    public bool HasSeparateStateGas => CodeByte > 1_000;

    /// <summary>The chain's schedule. It is measured once for each connection.</summary>
    internal static Task<GasSchedule> OfAsync(ChainSession chain, CancellationToken cancellationToken)
    {
        var measurement = Measured.GetOrCreateValue(chain);
        lock (measurement)
        {
            if (measurement.Result is null or { IsFaulted: true } or { IsCanceled: true })
                measurement.Result = MeasureAsync(chain, chain.Node.Closing);
            return measurement.Result.WaitAsync(cancellationToken);
        }
    }

    /// <summary>The gas of this much new and changed state.</summary>
    public long Of(StateGrowth growth) =>
        (growth.NewSlots * NewSlot) + (growth.Overwrites * Overwrite) + (growth.NewAccounts * NewAccount);

    private static async Task<GasSchedule> MeasureAsync(ChainSession chain, CancellationToken cancellationToken)
    {
        try
        {
            // The creation codes are STOP; then PUSH1 1, PUSH1 slot, SSTORE for each slot; then RETURN of zeros.
            var stores = string.Concat(Enumerable.Range(0, ProbeSlots).Select(slot => $"600160{slot:x2}55"));
            var gas = await Task.WhenAll(
                EstimateAsync(Nobody, ""),
                EstimateAsync(Nobody, new string('f', 2 * ProbeBytes)),
                EstimateAsync(null, "00"),
                EstimateAsync(null, stores),
                EstimateAsync(null, $"61{ProbeBytes:x4}6000f3")).ConfigureAwait(false);
            var schedule = new GasSchedule(
                gas[0],
                newSlot: Each(gas[3] - gas[2], ProbeSlots),
                codeByte: Each(gas[4] - gas[2], ProbeBytes),
                calldataByte: Each(gas[1] - gas[0], ProbeBytes),
                newAccount: gas[2] - gas[0]);
            return schedule is { NewSlot: > 0, CodeByte: > 0, CalldataByte: > 0, NewAccount: > 0 } ? schedule : Dearest;
        }
        catch (WaxsealException error) when (error is NodeRefusedException or ContractRefusedException)
        {
            chain.Logger.LogDebug("Gas prices cannot be measured: {Cause}", error.Message);
            return Dearest;
        }

        async Task<long> EstimateAsync(string? to, string data)
        {
            // Without a limit, Hardhat searches above its own cap and fails.
            var probe = new CallInput { From = Nobody, To = to, Data = $"0x{data}", Gas = new HexBigInteger(ProbeGas) };
            var gas = await chain.Node.GetNumberAsync("eth_estimateGas", [probe], cancellationToken)
                .ConfigureAwait(false);
            return gas <= ProbeGas ? (long)gas : 0;
        }

        static long Each(long gas, int count) => (gas + count - 1) / count;
    }

    private sealed class Measurement
    {
        public Task<GasSchedule>? Result { get; set; }
    }
}

/// <summary>Writes to state, counted, so that a <see cref="GasSchedule"/> can price them on any chain.</summary>
/// <param name="NewSlots">Storage slots that held zero.</param>
/// <param name="Overwrites">Storage slots that were in use.</param>
/// <param name="NewAccounts">Contracts that are created, and addresses that are paid for the first time.</param>
public readonly record struct StateGrowth(int NewSlots = 0, int Overwrites = 0, int NewAccounts = 0);
