using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;

namespace Waxseal.Harness.Decoding;

/// <summary>Picks one type of event out of a receipt. An anonymous event can be told only by its shape.</summary>
internal static class EventFinder
{
    /// <exception cref="InvalidOperationException">A log may or may not be this event.</exception>
    public static List<EventLog> Find(Type type, TransactionReceipt receipt, string? emitter)
    {
        var abi = ABITypedRegistry.GetEvent(type);
        var logs = receipt.Logs.Where(log => emitter is null || log.Address.IsTheSameAddress(emitter)).ToList();
        var found = logs.FindAll(log => EventLog.HasSignatureOf(type, log));
        if (found.Count > 0)
            return found.ConvertAll(log => EventLog.Read(type, log));

        found = logs.FindAll(log => EventLog.HasShapeOf(type, log) && AbiCatalog.FindSignedEvent(log) is null);
        if (!abi.IsAnonymous)
        {
            // Nethereum's own generator drops the word anonymous.
            return found.Count == 0 || AbiCatalog.ContractHoldsSignature(type)
                ? []
                : throw new InvalidOperationException(
                    $"Cannot tell whether {abi.Name} was emitted: a log without a known signature has its shape. " +
                    $"If the event is anonymous, its binding must say so: [Event(\"{abi.Name}\", true)]. " +
                    "Otherwise name the emitter.");
        }

        var rival = found.SelectMany(AbiCatalog.FindAnonymousEvents)
            .Where(other => emitter is null || other.Namespace == type.Namespace)
            .Select(ABITypedRegistry.GetEvent).FirstOrDefault(other => other.Name != abi.Name);
        return rival is null
            ? found.ConvertAll(log => EventLog.Read(type, log))
            : throw new InvalidOperationException(
                $"Cannot tell whether {abi.Name} was emitted: it and {rival.Name} are anonymous, and a log fits both.");
    }
}
