using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Waxseal.Harness.Fuzzing.Engine;

namespace Waxseal.Harness.Fuzzing;

/// <summary>
/// A transaction of a run. Its result arrives later: read it in a callback, or after
/// <see cref="FuzzRun.FlushAsync"/>. It may revert without failing the run, unless a Solidity <c>assert</c> failed.
/// </summary>
public sealed class FuzzCall
{
    private readonly Script script;
    private readonly Operation operation;
    private readonly MessageCodec? codec;

    internal FuzzCall(Script script, Operation operation, MessageCodec? codec)
    {
        (this.script, this.operation, this.codec) = (script, operation, codec);
        Expect("no assert to fail", () =>
            operation.ExpectsRevert || operation.Failure?.Panic != PanicCode.AssertionFailed);
    }

    /// <summary>The timestamp of its block, which is known at once.</summary>
    public ulong Time => operation.Moment.Time;

    /// <summary>Whether it succeeded.</summary>
    public bool Succeeded => Done(operation).Failure is null;

    /// <summary>The panic's code, if it ended in one.</summary>
    public PanicCode? Panic => Done(operation).Failure?.Panic;

    /// <summary>The text of the <c>require</c> or <c>revert</c>, if it ended in one.</summary>
    public string? Reason => Done(operation).Failure?.Reason;

    /// <summary>Whether it reverted with this custom error.</summary>
    public bool RevertedWith<TError>()
        where TError : IErrorDTO => Done(operation).Failure?.Data is { } data
        && data.AsSpan().StartsWith(Convert.FromHexString(ABITypedRegistry.GetError<TError>().Sha3Signature));

    /// <summary>What the function returned: its one value, or its generated output class.</summary>
    /// <exception cref="InvalidOperationException">It failed, was raw calldata, or came from a contract.</exception>
    public T Returned<T>() => Succeeded && codec is not null && operation.Sent == operation.Call
        ? codec.Decode<T>(operation.Output)
        : throw new InvalidOperationException($"There is no return value of {operation.Describe(script.Printer)}.");

    /// <summary>Its events of one type, from one contract or from any.</summary>
    public IReadOnlyList<TEvent> Events<TEvent>(string? emitter = null)
        where TEvent : IEventDTO, new() =>
        Done(operation).Logs().Events<TEvent>(emitter);

    /// <summary>Fails the run unless it succeeds.</summary>
    public FuzzCall ShouldSucceed() => Expect("success", () => Succeeded);

    /// <summary>Fails the run if it succeeds.</summary>
    public FuzzCall ShouldRevert()
    {
        operation.ExpectsRevert = true;
        return Expect("a revert", () => !Succeeded && !operation.Unaffordable);
    }

    /// <summary>Fails the run unless it reverts with this custom error.</summary>
    public FuzzCall ShouldRevertWith<TError>()
        where TError : IErrorDTO
    {
        operation.ExpectsRevert = true;
        return Expect($"a revert with {ABITypedRegistry.GetError<TError>().Name}", RevertedWith<TError>);
    }

    /// <summary>Calls back once the result is there. An exception fails the run.</summary>
    public FuzzCall Then(Action<FuzzCall> check)
    {
        script.Check(() => check(this));
        return this;
    }

    /// <summary>The same, but only if it succeeded.</summary>
    public FuzzCall OnSuccess(Action<FuzzCall> check) => Then(call =>
    {
        if (call.Succeeded)
            check(call);
    });

    internal static Operation Done(Operation operation) => operation.IsDone
        ? operation
        : throw new InvalidOperationException(
            "This result is not there yet. Read it in Then or Check, or await the run's FlushAsync first.");

    private FuzzCall Expect(string what, Func<bool> holds)
    {
        script.Check(() =>
        {
            if (!holds())
            {
                throw new FuzzException(
                    $"Expected {what}, but {operation.Describe(script.Printer)}{(Succeeded ? " succeeded" : "")}.");
            }
        });
        return this;
    }
}
