using System.Numerics;
using System.Text;
using Nethereum.ABI.FunctionEncoding;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Nethereum.JsonRpc.Client;

namespace Waxseal.Harness.Decoding;

/// <summary>What a failed call gave back, whichever node ran it.</summary>
/// <param name="data">The bytes that it reverted with.</param>
public sealed class Revert(byte[] data)
{
    private const int ReasonTextOffset = 4 + 32 + 32;

    // Hardhat gives empty data for these, and Anvil gives none, so only the message tells them from an empty revert.
    private static readonly string[] HaltMessages =
        ["out of gas", "invalid opcode", "EVM error", "gas required exceeds"];

    /// <summary>The bytes that it reverted with.</summary>
    public byte[] Data { get; } = data;

    internal static Revert Halted { get; } = new([]) { IsHalt = true };

    internal bool IsHalt { get; private init; }

    /// <summary>How it failed.</summary>
    public RevertKind Kind => this switch
    {
        { IsHalt: true } => RevertKind.Halted,
        { Data: [] } => RevertKind.Empty,
        { Reason: not null } => RevertKind.Reason,
        { Panic: not null } => RevertKind.Panic,
        _ => RevertKind.CustomError,
    };

    /// <summary>The text of a <c>require</c> or <c>revert</c>, if it had one.</summary>
    public string? Reason =>
        Data is [0x08, 0xc3, 0x79, 0xa0, ..] && Data.Length >= ReasonTextOffset && WordAt(4) == 32
            && WordAt(36) <= Data.Length - ReasonTextOffset
            ? Encoding.UTF8.GetString(Data, ReasonTextOffset, (int)WordAt(36))
            : null;

    /// <summary>The code, if it was a panic.</summary>
    public PanicCode? Panic => Data is [0x4e, 0x48, 0x7b, 0x71, ..] && Data.Length == 36 && WordAt(4) <= byte.MaxValue
        ? (PanicCode)(int)WordAt(4)
        : null;

    /// <summary>The revert behind an exception from an actor, or from a stock Nethereum client.</summary>
    /// <returns>Null if the exception is about something else.</returns>
    public static Revert? From(Exception exception) => exception switch
    {
        IReverted ours => ours.Revert,
        SmartContractCustomErrorRevertException custom => new Revert(Hex.ToBytes(custom.ExceptionEncodedData)),
        SmartContractRevertException reason => new Revert(Hex.ToBytes(reason.EncodedData)),
        RpcResponseException refusal => FromRpcError(refusal.RpcError.Message, refusal.RpcError.Data),
        _ => null,
    };

    /// <summary>The custom error with its arguments, or null if it is another.</summary>
    public TError? Decode<TError>()
        where TError : class, IErrorDTO, new()
    {
        var abi = ABITypedRegistry.GetError<TError>();
        var hex = Convert.ToHexStringLower(Data);
        if (!hex.StartsWith(abi.Sha3Signature, StringComparison.Ordinal))
            return null;
        if (abi.InputParameters is null or [])
            return new TError();
        return Data.Length < 4 + (32 * abi.InputParameters.Length)
            ? null
            : $"0x{hex}".DecodeExceptionEncodedData<TError>();
    }

    /// <summary>Whether it is this custom error, with exactly these arguments.</summary>
    public bool Matches<TError>(TError expected)
        where TError : class, IErrorDTO, new() => Binding.AreEqual(expected, Decode<TError>());

    /// <summary>Anvil and geth give the data as hex; Hardhat wraps it in an object.</summary>
    /// <returns>Null if the node refused for a reason other than the call's own failure.</returns>
    internal static Revert? FromRpcError(string message, object? data)
    {
        var hex = new RpcError(0, message, data).GetDataAsString();
        var isHex = hex is ['0', 'x', ..] && hex.Length % 2 == 0 && hex[2..].All(char.IsAsciiHexDigit);
        if (isHex && hex.Length > 2)
            return new Revert(Hex.ToBytes(hex));
        if (message.Contains("OutOfFunds", StringComparison.Ordinal))
            return null;
        if (HaltMessages.Any(halt => message.Contains(halt, StringComparison.OrdinalIgnoreCase)))
            return Halted;
        return isHex || message.Contains("reverted", StringComparison.Ordinal) ? new Revert([]) : null;
    }

    private BigInteger WordAt(int offset) => new(Data.AsSpan(offset, 32), isUnsigned: true, isBigEndian: true);
}

/// <summary>An exception that knows how its call failed.</summary>
internal interface IReverted
{
    Revert Revert { get; }
}
