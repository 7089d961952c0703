using System.Numerics;
using System.Text;
using Nethereum.JsonRpc.Client;
using Waxseal.Harness.Rpc;

namespace Waxseal.Harness;

/// <summary>The ways in which a call can fail.</summary>
public enum RevertKind
{
    /// <summary>It reverted without data, as <c>revert()</c> or an unknown function does.</summary>
    Empty,

    /// <summary>It reverted with <c>Error(string)</c>.</summary>
    Reason,

    /// <summary>It reverted with <c>Panic(uint256)</c>.</summary>
    Panic,

    /// <summary>It reverted with any other data.</summary>
    CustomError,

    /// <summary>It ran out of gas or reached an invalid instruction.</summary>
    Halted,
}

/// <summary>The codes of Solidity's <c>Panic(uint256)</c>.</summary>
public enum PanicCode
{
    /// <summary>A generic panic inserted by the compiler.</summary>
    Generic = 0x00,

    /// <summary>An <c>assert</c> failed.</summary>
    AssertionFailed = 0x01,

    /// <summary>Arithmetic overflowed or underflowed.</summary>
    Overflow = 0x11,

    /// <summary>Division or modulo by zero.</summary>
    DivisionByZero = 0x12,

    /// <summary>A number out of range was converted to an enum.</summary>
    InvalidEnumValue = 0x21,

    /// <summary>A byte array in storage is wrongly encoded.</summary>
    CorruptStorageArray = 0x22,

    /// <summary><c>pop()</c> on an empty array.</summary>
    PopOnEmptyArray = 0x31,

    /// <summary>An index is out of bounds.</summary>
    IndexOutOfBounds = 0x32,

    /// <summary>Too much memory was allocated.</summary>
    OutOfMemory = 0x41,

    /// <summary>A function variable that was never set was called.</summary>
    UnsetFunction = 0x51,
}

/// <summary>What a failed call gave back, whichever node ran it.</summary>
internal sealed record Revert(byte[] Data, bool IsHalt = false)
{
    private const int ReasonTextOffset = 4 + 32 + 32;

    // Hardhat gives empty data for these, and Anvil gives none, so only the message tells them from an empty revert.
    private static readonly string[] HaltMessages =
        ["out of gas", "invalid opcode", "EVM error", "gas required exceeds"];

    public static Revert Halted { get; } = new([], IsHalt: true);

    public RevertKind Kind => this switch
    {
        { IsHalt: true } => RevertKind.Halted,
        { Data: [] } => RevertKind.Empty,
        { Reason: not null } => RevertKind.Reason,
        { Panic: not null } => RevertKind.Panic,
        _ => RevertKind.CustomError,
    };

    public string? Reason =>
        Data is [0x08, 0xc3, 0x79, 0xa0, ..] && Data.Length >= ReasonTextOffset && WordAt(4) == 32
            && WordAt(36) <= Data.Length - ReasonTextOffset
            ? Encoding.UTF8.GetString(Data, ReasonTextOffset, (int)WordAt(36))
            : null;

    public PanicCode? Panic => Data is [0x4e, 0x48, 0x7b, 0x71, ..] && Data.Length == 36 && WordAt(4) <= byte.MaxValue
        ? (PanicCode)(int)WordAt(4)
        : null;

    /// <summary>Anvil and geth give the data as hex; Hardhat wraps it in an object.</summary>
    /// <returns>Null if the node refused for a reason other than the call's own failure.</returns>
    public static Revert? FromRpcError(string message, object? data)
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
