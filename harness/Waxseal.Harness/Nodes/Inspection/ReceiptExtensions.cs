using System.ComponentModel;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Harness.Decoding;
using Waxseal.Harness.Rpc;

namespace Waxseal.Harness;

/// <summary>Reads typed events from a receipt.</summary>
public static class ReceiptExtensions
{
    /// <summary>The events of one type, in the order in which they were emitted.</summary>
    /// <param name="receipt">The transaction's receipt.</param>
    /// <param name="emitter">Only this contract's events; any contract's if null.</param>
    /// <remarks>
    /// Of an indexed string or bytes the log has only the hash, which the property is given. An indexed array or struct
    /// is left null. <see cref="Emitted"/> compares them all.
    /// </remarks>
    /// <exception cref="InvalidOperationException">An anonymous log may or may not be this event.</exception>
    public static IReadOnlyList<TEvent> Events<TEvent>(this TransactionReceipt receipt, string? emitter = null)
        where TEvent : IEventDTO, new() =>
        EventFinder.Find(typeof(TEvent), receipt, emitter).ConvertAll(log => (TEvent)log.Event);

    /// <summary>Whether it has this event with exactly these arguments, the hashed ones included.</summary>
    /// <exception cref="InvalidOperationException">An anonymous log may or may not be this event.</exception>
    public static bool Emitted<TEvent>(this TransactionReceipt receipt, TEvent expected, string? emitter = null)
        where TEvent : IEventDTO, new() =>
        EventFinder.Find(typeof(TEvent), receipt, emitter).Exists(log => log.Is(expected));

    /// <summary>The node that an actor's receipt came from; null for another client's.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static DevNode? GetNode(this TransactionReceipt receipt) => (receipt as MinedReceipt)?.Node;

    /// <summary>A printer that knows the names on the receipt's node.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Printer GetPrinter(this TransactionReceipt receipt) => receipt.GetNode()?.Printer ?? Printer.Plain;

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
                receipt.GetPrinter().Events(receipt));
    }
}
