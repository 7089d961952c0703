using System.Collections;
using Waxseal.Harness.Decoding;
using Waxseal.Harness.Fuzzing.Engine;

namespace Waxseal.Harness.Fuzzing;

/// <summary>Something read from the chain at one point of a run. Its value arrives later.</summary>
public sealed class FuzzValue<T>
{
    private readonly Script script;
    private readonly Operation operation;
    private readonly Func<byte[], T> decode;

    internal FuzzValue(Script script, Operation operation, Func<byte[], T> decode) =>
        (this.script, this.operation, this.decode) = (script, operation, decode);

    /// <summary>The value, in a callback or after <see cref="FuzzRun.FlushAsync"/>.</summary>
    public T Value => decode(FuzzCall.Done(operation).Output);

    /// <summary>Fails the run unless the value is this one. The case of an address does not matter.</summary>
    public FuzzValue<T> ShouldBe(T expected) => Then(value =>
    {
        var type = IsAddresses(value) ? "address" : "tuple";
        if (!Binding.AreEqual(value, expected, type))
        {
            var what = operation.Kind == OperationKind.Balance
                ? $"the balance of {script.Printer.Address(operation.Call.To)}"
                : script.Printer.Call(operation.Call.To, operation.Call.Data, 0);
            throw new FuzzException($"Expected {what} to be {Show(expected)}, but it is {Show(value)}.");
        }
    });

    /// <summary>Calls back with the value once it is there. An exception fails the run.</summary>
    public FuzzValue<T> Then(Action<T> check)
    {
        script.Check(() => check(Value));
        return this;
    }

    private static bool IsAddresses(object? value) => value is IList<string> list
        ? list.All(IsAddresses)
        : value is string text && Nethereum.Util.AddressUtil.Current.IsValidEthereumAddressHexFormat(text);

    private string Show(object? value) => value switch
    {
        null => "null",
        string text => IsAddresses(text) ? script.Printer.Address(text) : Printer.Text(text),
        byte[] data => Printer.Bytes(data),
        IList items => $"[{string.Join(", ", items.Cast<object>().Select(Show))}]",
        ValueType => $"{value}",
        _ => script.Printer.Typed("", value),
    };
}
