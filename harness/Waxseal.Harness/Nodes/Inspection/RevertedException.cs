using Nethereum.Contracts;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Harness.Decoding;
using Waxseal.Harness.Tracing;

namespace Waxseal.Harness;

/// <summary>
/// A call, estimate or transaction failed in the EVM. The message names the call and the decoded error, and the
/// inherited <c>IsCustomErrorFor</c> and <c>DecodeError</c> give a typed one.
/// </summary>
public sealed class RevertedException : SmartContractCustomErrorRevertException, IReverted
{
    private readonly Printer printer;
    private string? message;
    private string? solidityStack;

    internal RevertedException(DevNode node, Revert revert, CallRequest call, TransactionReceipt? receipt = null)
        : base(revert.Data.ToHex(prefix: true))
    {
        printer = node.Printer;
        Node = node;
        Revert = revert;
        Call = call;
        Receipt = receipt;
        node.LastRevert = this;
    }

    /// <summary>How it failed.</summary>
    public RevertKind Kind => Revert.Kind;

    /// <summary>The text of a <c>require</c> or <c>revert</c>, if it had one.</summary>
    public string? Reason => Revert.Reason;

    /// <summary>The code, if it was a panic.</summary>
    public PanicCode? Panic => Revert.Panic;

    /// <summary>The receipt, if it was mined. A transaction whose gas estimate fails is never sent.</summary>
    public TransactionReceipt? Receipt { get; }

    /// <inheritdoc/>
    public override string Message => message ??=
        $"{printer.Call(Call.To, Call.Data, Call.Value)} from {printer.Address(Call.From)} {printer.Failure(Revert)}";

    /// <summary>The .NET frames, below the Solidity ones once <see cref="TraceAsync"/> has found those.</summary>
    public override string? StackTrace => solidityStack + base.StackTrace;

    /// <summary>The node that ran the call.</summary>
    public DevNode Node { get; }

    Revert IReverted.Revert => Revert;

    internal Revert Revert { get; }

    internal CallRequest Call { get; }

    /// <summary>
    /// The Solidity stack, where the sources are known, and the calls as an indented tree. A call that was not mined is
    /// run again, so ask before the chain changes.
    /// </summary>
    public async Task<string> TraceAsync()
    {
        var trace = await (Receipt is null
            ? Tracer.TraceAsync(Replay.Of(Node, Call, Revert))
            : Tracer.OfTransactionAsync(Node, Receipt.TransactionHash)).ConfigureAwait(false);
        solidityStack = string.Concat(trace.Stack.Select(line => $"   {line}{Environment.NewLine}"));
        return trace.ToString();
    }
}
