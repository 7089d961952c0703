using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Newtonsoft.Json;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness.Fuzzing.Engine;

internal enum OperationKind { EmptyBlock, Transaction, Query, Balance }

internal readonly record struct Call(string From, string To, byte[] Data, BigInteger Value);

/// <summary>A block's place in a run: how many blocks after the head, and when.</summary>
internal readonly record struct Moment(int Block, ulong Time);

/// <summary>One thing that a run asks of the chain and, once it is done, its result.</summary>
internal sealed class Operation(OperationKind kind, Moment moment, Call call = default)
{
    /// <summary>Given in place of an estimate, which would take a round trip for each call.</summary>
    public const long DefaultGas = 10_000_000;

    public OperationKind Kind => kind;

    public Moment Moment => moment;

    /// <summary>The call as the test meant it.</summary>
    public Call Call { get; } = call;

    /// <summary>The call as it is sent, which differs if a hostile receiver makes it.</summary>
    public Call Sent { get; init; } = call;

    public Actor? Sender { get; init; }

    public long Gas { get; init; } = DefaultGas;

    /// <summary>The function's name in the report; null for what only steers a hostile party.</summary>
    public string? Name { get; init; }

    /// <summary>Stands in a failure's list in place of the decoded call.</summary>
    public string? Caption { get; init; }

    public bool ExpectsRevert { get; set; }

    public bool IsDone { get; set; }

    public Revert? Failure { get; set; }

    public bool Unaffordable { get; set; }

    public byte[] Output { get; set; } = [];

    /// <summary>Kept as text, since most are never looked at.</summary>
    public string SimulatedLogs { get; set; } = "[]";

    public TransactionReceipt? Receipt { get; set; }

    public TransactionReceipt Logs() =>
        Receipt ??= new TransactionReceipt { Logs = JsonConvert.DeserializeObject<FilterLog[]>(SimulatedLogs) };

    public string Describe(Printer printer)
    {
        var text = Caption ?? $"{printer.Address(Call.From)}: {printer.Call(Call.To, Call.Data, Call.Value)}";
        return Unaffordable ? $"{text} was not sent: the value is more than the sender has"
            : Failure is null ? text
            : $"{text} {printer.Failure(Failure)}";
    }
}

/// <summary>Where a run's operations are carried out.</summary>
internal interface IFuzzChain
{
    /// <summary>Carries out those that are not done, after those that are.</summary>
    Task ExecuteAsync(IReadOnlyList<Operation> operations);
}
