using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client;

namespace Waxseal.Cli.Common;

/// <summary>What the transactions of one run have cost, those that reverted included.</summary>
internal sealed record GasTally(int Transactions = 0, long GasUsed = 0, BigInteger Cost = default)
{
    /// <summary>A sentence for a result; null if nothing was sent.</summary>
    public string? Line => Transactions == 0
        ? null
        : $"This run spent {Ether.Format(Cost)} ETH on {GasUsed} gas, "
            + $"in {Transactions} {(Transactions == 1 ? "transaction" : "transactions")}.";

    public GasTally With(TransactionReceipt receipt)
    {
        var gas = receipt.GasUsed?.Value ?? 0;
        return new(Transactions + 1, GasUsed + (long)gas, Cost + (gas * (receipt.EffectiveGasPrice?.Value ?? 0)));
    }
}
