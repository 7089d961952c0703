using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>Reads receipts.</summary>
public static class ReceiptExtensions
{
    /// <summary>The hash of the transaction.</summary>
    public static Hash32 Hash(this TransactionReceipt receipt) => Hash32.Parse(receipt.TransactionHash);

    /// <summary>
    /// One contract's events of one type. Any other contract in the transaction could forge the same topic.
    /// </summary>
    public static IReadOnlyList<TEvent> EventsOf<TEvent>(this TransactionReceipt receipt, Address contract)
        where TEvent : IEventDTO, new() =>
    [
        .. receipt.Logs
            .Where(log => contract == log.Address && log.IsLogForEvent<TEvent>())
            .Select(log => log.DecodeEvent<TEvent>())
            .Where(decoded => decoded is not null)
            .Select(decoded => decoded.Event),
    ];
}
