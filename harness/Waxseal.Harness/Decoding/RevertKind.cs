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
