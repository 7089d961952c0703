using System.Numerics;
using Nethereum.Contracts;
using Waxseal.Harness.Contracts.HostileWallet.ContractDefinition;
using Waxseal.Harness.Decoding;
using Waxseal.Harness.Fuzzing.Engine;

namespace Waxseal.Harness.Fuzzing;

/// <summary>
/// One run of a fuzz test. Its calls are written down and carried out together, which is what makes it fast; callbacks
/// then see the results, in order. Each transaction has a block of its own, one second after the last, and free gas.
/// </summary>
public class FuzzRun
{
    // What one transaction may have since Osaka.
    private const long MaxGas = 1 << 24;

    internal FuzzRun(Script script) => Script = script;

    /// <summary>The latest block's timestamp, which a query sees. The next transaction runs one second later.</summary>
    public ulong Time => Script.Now.Time;

    internal Script Script { get; }

    /// <summary>Sends a generated message, with its <c>AmountToSend</c>, and its <c>Gas</c> or ten million.</summary>
    public FuzzCall Send(Actor from, string to, FunctionMessage message)
    {
        var codec = MessageCodec.For(message);
        var call = new Call(from.Address, to, codec.Encode(message), message.AmountToSend);
        return new FuzzCall(Script, Transact(from, call, message.Gas, codec.Name), codec);
    }

    /// <summary>Sends wei, with or without calldata.</summary>
    public FuzzCall Send(Actor from, string to, BigInteger value, byte[]? data = null)
    {
        var name = data is null or [] ? "receive" : AbiCatalog.FindFunction(data)?.Name ?? "fallback";
        return new FuzzCall(Script, Transact(from, new Call(from.Address, to, data ?? [], value), null, name), null);
    }

    /// <summary>Calls a view, as the message's <c>FromAddress</c> or the deployer. A revert fails the run.</summary>
    /// <typeparam name="T">The type of its one result, or its generated output class.</typeparam>
    public FuzzValue<T> Query<T>(string to, FunctionMessage message)
    {
        var codec = MessageCodec.For(message);
        var from = message.FromAddress is { } address ? Hex.Address(address) : Script.Node.Accounts[0].Address;
        var query = Script.Add(
            new Operation(OperationKind.Query, Script.Now, new Call(from, Hex.Address(to), codec.Encode(message), 0)));
        Script.Check(() =>
        {
            if (query.Failure is not null)
                throw new FuzzException($"A query failed. {query.Describe(Script.Printer)}.");
        });
        return new FuzzValue<T>(Script, query, codec.Decode<T>);
    }

    /// <summary>An address's balance in wei.</summary>
    public FuzzValue<BigInteger> Balance(string address) => new(
        Script,
        Script.Add(new Operation(
            OperationKind.Balance, Script.Now, new Call(Script.Node.Accounts[0].Address, Hex.Address(address), [], 0))),
        word => new BigInteger(word, isUnsigned: true, isBigEndian: true));

    /// <summary>An address's balance of an ERC-20 or ERC-721 token.</summary>
    public FuzzValue<BigInteger> TokenBalance(string token, string address) => Query<BigInteger>(
        token, new Nethereum.Contracts.Standards.ERC20.ContractDefinition.BalanceOfFunction { Owner = address });

    /// <summary>Adds an empty block this many seconds after the latest.</summary>
    public void Wait(BigInteger seconds) => Script.Add(
        new Operation(OperationKind.EmptyBlock, Script.NextBlock(seconds)) { Caption = $"wait {seconds} s" });

    /// <summary>Calls back once the results so far are there. An exception fails the run.</summary>
    public void Check(Action check) => Script.Check(check);

    /// <summary>Counts something in the report, to show that the runs reach it.</summary>
    public void Count(string label) => Script.Labels.Add(label);

    /// <summary>
    /// Gets the results so far and makes their callbacks, for an action that depends on them. A simulation repeats the
    /// run's transactions each time, so use it sparingly.
    /// </summary>
    public Task FlushAsync() => Script.FlushAsync();

    internal void Steer(string contract, FunctionMessage message, string caption)
    {
        var payer = Script.Node.Accounts[^1];
        var call = new Call(payer.Address, contract, MessageCodec.For(message).Encode(message), 0);
        var operation = new Operation(OperationKind.Transaction, Script.NextBlock(1), call)
        {
            Sender = payer,
            Caption = $"{Script.Printer.Address(contract)} {caption}",
        };
        new FuzzCall(Script, Script.Add(operation), null).ShouldSucceed();
    }

    private Operation Transact(Actor from, Call call, BigInteger? gas, string name)
    {
        Hex.Address(call.To);
        if (call.Value.Sign < 0 || call.Value.GetBitLength() > 256)
            throw new ArgumentException($"A value must be between 0 and 2^256 - 1 wei, not {call.Value}.");
        if (gas < 21_000 || gas > MaxGas)
            throw new ArgumentException($"A transaction's gas must be between 21000 and {MaxGas}, not {gas}.");

        var (sender, sent) = (from, call);
        if (from is HostileReceiver)
        {
            var forward = new ForwardCallFunction { Target = call.To, Amount = call.Value, Payload = call.Data };
            sender = Script.Node.Accounts[^1];
            sent = new Call(sender.Address, from.Address, MessageCodec.For(forward).Encode(forward), 0);
        }

        return Script.Add(new Operation(OperationKind.Transaction, Script.NextBlock(1), call)
        {
            Sender = sender,
            Sent = sent,
            Gas = (long)(gas ?? Operation.DefaultGas),
            Name = name,
        });
    }
}

/// <summary>A run with its own model: whatever the test keeps in order to know what the contract should do.</summary>
public sealed class FuzzRun<TModel> : FuzzRun
{
    internal FuzzRun(Script script, TModel model)
        : base(script) => Model = model;

    /// <summary>This run's model.</summary>
    public TModel Model { get; }
}
