using System.Numerics;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>What an OP Stack chain takes from the balance beside gas, by its GasPriceOracle.</summary>
internal sealed class RollupFees(ChainSession chain)
{
    private static readonly Address Oracle = Address.Parse("0x420000000000000000000000000000000000000F");

    private bool? _hasOracle;

    /// <summary>In wei; zero on any other chain. Arbitrum charges for data in gas, so its estimates hold it.</summary>
    public async Task<BigInteger> GetAsync(long gas, int dataBytes, CancellationToken cancellationToken)
    {
        _hasOracle ??= (await chain.Node.GetCodeAsync(Oracle, cancellationToken).ConfigureAwait(false)).Length > 0;
        if (_hasOracle is false)
            return 0;

        var size = dataBytes + NodeLimits.EnvelopeBytes;
        // Before the Fjord upgrade there is no upper bound to ask for, and bytes that are not zero cost the most.
        var data = await AskAsync("getL1FeeUpperBound(uint256)", Encode(size)).ConfigureAwait(false)
            ?? await AskAsync(
                "getL1Fee(bytes)",
                [.. Encode(32), .. Encode(size), .. Enumerable.Repeat((byte)0xff, (size + 31) / 32 * 32)])
                .ConfigureAwait(false);
        var operatorFee = await AskAsync("getOperatorFee(uint256)", Encode(gas)).ConfigureAwait(false);

        // The data fee follows the other chain's base fee, so it has the same room to double.
        return (2 * (data ?? 0)) + (operatorFee ?? 0);

        async Task<BigInteger?> AskAsync(string function, byte[] arguments)
        {
            try
            {
                byte[] call = [.. Keccak256.HashText(function).AsSpan()[..4], .. arguments];
                var answer = await chain.Views.CallAsync(Oracle, call, null, cancellationToken).ConfigureAwait(false);
                return answer.Length == 32 ? new BigInteger(answer, isUnsigned: true, isBigEndian: true) : null;
            }
            catch (ContractRefusedException)
            {
                return null;
            }
        }
    }

    private static byte[] Encode(long number) => Convert.FromHexString($"{number:x64}");
}
