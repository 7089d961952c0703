using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Waxseal.Primitives;

namespace Waxseal.Client.Chain;

/// <summary>A contract reverted. The message says why in a sentence, and is the same from any node.</summary>
public sealed class ContractRefusedException : WaxsealException
{
    internal ContractRefusedException(
        string message, string? errorName, IReadOnlyDictionary<string, object> arguments, byte[] revertData)
        : base(message) => (ErrorName, Arguments, RevertData) = (errorName, arguments, revertData);

    /// <summary>The error's name, such as <c>WrongStake</c>, <c>Error</c> or <c>Panic</c>; null if unknown.</summary>
    public string? ErrorName { get; }

    /// <summary>The error's arguments, by their names in Solidity.</summary>
    public IReadOnlyDictionary<string, object> Arguments { get; }

    /// <summary>The bytes that the contract reverted with.</summary>
    public ReadOnlyMemory<byte> RevertData { get; }

    /// <summary>
    /// The transaction that reverted; null if the call was refused in simulation, which costs nothing.
    /// </summary>
    public Hash32? TransactionHash { get; internal set; }

    /// <summary>The error as a generated type, or null if it is a different error. It needs no ABI.</summary>
    public TError? As<TError>()
        where TError : class, IErrorDTO, new()
    {
        var revert = new SmartContractCustomErrorRevertException(Hex.Encode(RevertData.Span));
        if (RevertData.Length < 4 || !revert.IsCustomErrorFor<TError>())
            return null;

        // Nethereum reads missing words as zeros, and throws plain exceptions at other malformed bytes.
        if (RevertData.Length < 4 + (32 * (ABITypedRegistry.GetError<TError>().InputParameters?.Length ?? 0)))
            return null;
        try
        {
            return revert.DecodeError<TError>() ?? new();
        }
        catch (Exception)
        {
            return null;
        }
    }
}
