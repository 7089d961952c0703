using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness;

/// <summary>Reads typed events from a receipt.</summary>
public static class ReceiptExtensions
{
    /// <summary>The events of one type, in the order in which they were emitted.</summary>
    /// <param name="receipt">The transaction's receipt.</param>
    /// <param name="emitter">Only this contract's events; any contract's if null.</param>
    public static IReadOnlyList<TEvent> Events<TEvent>(this TransactionReceipt receipt, string? emitter = null)
        where TEvent : IEventDTO, new()
    {
        var abi = ABITypedRegistry.GetEvent<TEvent>();
        return
        [
            .. receipt.Logs
                .Where(log => AbiCatalog.Matches(abi, log)
                    && (emitter is null || log.Address.IsTheSameAddress(emitter)))
                .Select(log => abi.DecodeEvent<TEvent>(log).Event),
        ];
    }

    /// <summary>The one event of this type.</summary>
    /// <exception cref="InvalidOperationException">There is none, or more than one.</exception>
    public static TEvent Event<TEvent>(this TransactionReceipt receipt, string? emitter = null)
        where TEvent : IEventDTO, new()
    {
        var events = receipt.Events<TEvent>(emitter);
        return events.Count == 1
            ? events[0]
            : throw new InvalidOperationException(
                $"Expected one {ABITypedRegistry.GetEvent<TEvent>().Name} event, but there are {events.Count}.\n" +
                Printer.For(receipt).Events(receipt));
    }
}
