using System.Numerics;
using System.Runtime.CompilerServices;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Nethereum.Hex.HexTypes;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Shouldly;
using Waxseal.Harness.Decoding;

#if XUNIT
namespace Waxseal.Harness.Xunit;
#else
namespace Waxseal.Harness.NUnit;
#endif

/// <summary>
/// Asserts what a transaction did. Each fails if the transaction does, and returns its receipt, so they chain; await
/// the last one.
/// </summary>
public static class TransactionAssertions
{
    /// <summary>It is mined and does not revert.</summary>
    public static async Task<TransactionReceipt> ShouldSucceed(this Task<TransactionReceipt> transaction)
    {
        try
        {
            var receipt = await transaction.ConfigureAwait(false);
            return receipt.Status.Value.IsOne
                ? receipt
                : await NodeOf(receipt).WaitForReceiptAsync(receipt.TransactionHash).ConfigureAwait(false);
        }
        catch (RevertedException error)
        {
            throw await Failure.OfAsync($"Expected the transaction to succeed, but {error.Message}.", error)
                .ConfigureAwait(false);
        }
    }

    /// <summary>It emits at least one event of this type.</summary>
    /// <param name="transaction">The transaction.</param>
    /// <param name="emitter">The contract that must emit it; any if null.</param>
    public static Task<TransactionReceipt> ShouldEmit<TEvent>(
        this Task<TransactionReceipt> transaction, string? emitter = null)
        where TEvent : IEventDTO, new() =>
        transaction.CheckEventsAsync<TEvent>(emitter, receipt => receipt.Events<TEvent>(emitter).Count > 0
            ? null
            : $"Expected a {NameOf<TEvent>()} event{From(receipt, emitter)}, but there is none.");

    /// <summary>It emits this event with exactly these arguments.</summary>
    /// <param name="transaction">The transaction.</param>
    /// <param name="expected">The event with every argument set.</param>
    /// <param name="emitter">The contract that must emit it; any if null.</param>
    public static Task<TransactionReceipt> ShouldEmit<TEvent>(
        this Task<TransactionReceipt> transaction, TEvent expected, string? emitter = null)
        where TEvent : IEventDTO, new() =>
        transaction.CheckEventsAsync<TEvent>(emitter, receipt => receipt.Emitted(expected, emitter)
            ? null
            : $"Expected the event {receipt.GetPrinter().Typed(NameOf<TEvent>(), expected)}{From(receipt, emitter)}.");

    /// <summary>It emits an event of this type for which the condition holds.</summary>
    /// <param name="transaction">The transaction.</param>
    /// <param name="condition">Tests the arguments that matter.</param>
    /// <param name="emitter">The contract that must emit it; any if null.</param>
    /// <param name="conditionText">Filled in by the compiler.</param>
    public static Task<TransactionReceipt> ShouldEmit<TEvent>(
        this Task<TransactionReceipt> transaction,
        Func<TEvent, bool> condition,
        string? emitter = null,
        [CallerArgumentExpression(nameof(condition))] string? conditionText = null)
        where TEvent : IEventDTO, new() =>
        transaction.CheckEventsAsync<TEvent>(emitter, receipt => receipt.Events<TEvent>(emitter).Any(condition)
            ? null
            : $"Expected a {NameOf<TEvent>()} event{From(receipt, emitter)} where {conditionText}.");

    /// <summary>It emits no event of this type.</summary>
    /// <param name="transaction">The transaction.</param>
    /// <param name="emitter">The contract that must not emit it; any if null.</param>
    public static Task<TransactionReceipt> ShouldNotEmit<TEvent>(
        this Task<TransactionReceipt> transaction, string? emitter = null)
        where TEvent : IEventDTO, new() =>
        transaction.CheckEventsAsync<TEvent>(emitter, receipt => receipt.Events<TEvent>(emitter).Count == 0
            ? null
            : $"Expected no {NameOf<TEvent>()} event{From(receipt, emitter)}.");

    /// <summary>It uses no more gas than this, the 21,000 of any transaction included.</summary>
    public static Task<TransactionReceipt> ShouldUseGasAtMost(this Task<TransactionReceipt> transaction, long limit) =>
        transaction.CheckAsync(receipt => receipt.GasUsed.Value <= limit || NodeOptions.ForTests.MeasuresCoverage
            ? null
            : $"Expected at most {limit} gas, but the transaction used {receipt.GasUsed.Value}.");

    /// <summary>It uses exactly the gas that a snapshot file records under this name.</summary>
    public static async Task<TransactionReceipt> ShouldMatchGas(
        this Task<TransactionReceipt> transaction, GasSnapshot snapshot, string name)
    {
        var receipt = await transaction.ShouldSucceed().ConfigureAwait(false);
        snapshot.ShouldMatch(name, receipt);
        return receipt;
    }

    /// <summary>
    /// It changes an address's ETH balance by this many wei, leaving aside the fee that the sender paid.
    /// </summary>
    public static Task<TransactionReceipt> ShouldChangeBalance(
        this Task<TransactionReceipt> transaction, string address, BigInteger change) =>
        transaction.CheckAsync(async receipt =>
        {
            var actual = await ChangeAsync(
                receipt,
                (node, block) => BalanceAsync(node, Checked(address), block))
                .ConfigureAwait(false);
            if (receipt.From.IsTheSameAddress(address))
                actual += receipt.GasUsed.Value * receipt.EffectiveGasPrice.Value;
            return actual == change
                ? null
                : $"Expected the balance of {receipt.GetPrinter().Address(address)} " +
                  $"to change by {Printer.Wei(change)}, but it changed by {Printer.Wei(actual)}.";
        });

    /// <summary>It changes an address's <c>balanceOf</c> in an ERC-20 or ERC-721 token by this much.</summary>
    public static Task<TransactionReceipt> ShouldChangeTokenBalance(
        this Task<TransactionReceipt> transaction, string token, string address, BigInteger change) =>
        transaction.CheckAsync(async receipt =>
        {
            var actual = await ChangeAsync(
                receipt,
                (node, block) => node.Web3.Eth.ERC20.GetContractService(Checked(token))
                    .BalanceOfQueryAsync(Checked(address), new BlockParameter(new HexBigInteger(block))))
                .ConfigureAwait(false);
            var printer = receipt.GetPrinter();
            return actual == change
                ? null
                : $"Expected the {printer.Address(token)} balance of {printer.Address(address)} " +
                  $"to change by {change}, but it changed by {actual}.";
        });

    internal static DevNode NodeOf(TransactionReceipt receipt) => receipt.GetNode()
        ?? throw new ShouldAssertException(
            "This receipt came from another client. Assert on Node.WaitForReceiptAsync(hash) instead.");

    private static async Task<BigInteger> ChangeAsync(
        TransactionReceipt receipt, Func<DevNode, BigInteger, Task<BigInteger>> balanceAt)
    {
        var node = NodeOf(receipt);
        var transactions = (await node.Web3.Eth.Blocks.GetBlockTransactionCountByHash
            .SendRequestAsync(receipt.BlockHash).ConfigureAwait(false))?.Value ?? 0;
        if (transactions != 1)
        {
            throw new ShouldAssertException(
                $"A balance change needs a transaction alone in its block, but its block now has {transactions}.");
        }

        var block = receipt.BlockNumber.Value;
        return await balanceAt(node, block).ConfigureAwait(false)
            - await balanceAt(node, block - 1).ConfigureAwait(false);
    }

    private static async Task<BigInteger> BalanceAsync(DevNode node, string address, BigInteger block) =>
        await node.Web3.Eth.GetBalance.SendRequestAsync(address, new BlockParameter(new HexBigInteger(block)))
            .ConfigureAwait(false);

    private static string Checked(string address) => address is not null && address.IsValidEthereumAddressHexFormat()
        ? address
        : throw new ArgumentException($"\"{address}\" is not an address: 0x and 40 hex digits.", nameof(address));

    /// <summary>An assertion that cannot tell whether the event is there fails.</summary>
    private static Task<TransactionReceipt> CheckEventsAsync<TEvent>(
        this Task<TransactionReceipt> transaction, string? emitter, Func<TransactionReceipt, string?> findProblem)
        where TEvent : IEventDTO, new() => transaction.CheckAsync(receipt =>
        {
            try
            {
                receipt.Events<TEvent>(emitter);
            }
            catch (InvalidOperationException doubt)
            {
                return doubt.Message;
            }

            return findProblem(receipt);
        });

    private static string NameOf<TEvent>() => ABITypedRegistry.GetEvent<TEvent>().Name;

    private static string From(TransactionReceipt receipt, string? emitter) =>
        emitter is null ? "" : $" from {receipt.GetPrinter().Address(emitter)}";

    private static Task<TransactionReceipt> CheckAsync(
        this Task<TransactionReceipt> transaction, Func<TransactionReceipt, string?> findProblem) =>
        transaction.CheckAsync(receipt => Task.FromResult(findProblem(receipt)));

    private static async Task<TransactionReceipt> CheckAsync(
        this Task<TransactionReceipt> transaction, Func<TransactionReceipt, Task<string?>> findProblem)
    {
        var receipt = await transaction.ShouldSucceed().ConfigureAwait(false);
        return await findProblem(receipt).ConfigureAwait(false) is { } problem
            ? throw await Failure.OfAsync(problem, receipt).ConfigureAwait(false)
            : receipt;
    }
}
