using System.Numerics;
using Newtonsoft.Json.Linq;
using Waxseal.Client.Chain;
using static Waxseal.Chain.RpcErrorKind;

namespace Waxseal.Client.Tests.Chain;

internal sealed class RpcErrorTableTests
{
    private const string Send = "eth_sendRawTransaction";
    private const string Logs = "eth_getLogs";
    private const string Call = "eth_call";

    private static readonly Answer[] Answers =
    [
        new(RateLimited, Call, "Rate limit exceeded"),
        new(RateLimited, Logs, "Too Many Requests"),
        new(RateLimited, Call, "Your app has exceeded its compute units capacity", Code: 429),
        new(RateLimited, Call, "limit exceeded", Code: -32005),

        new(InsufficientFunds, Send, "insufficient funds for gas * price + value: balance 0, tx cost 21000"),
        new(InsufficientFunds, Send, "INTERNAL_ERROR: insufficient funds"),
        new(InsufficientFunds, Send, "Upfront cost exceeds account balance"),
        new(InsufficientFunds, "eth_estimateGas", "gas required exceeds allowance (1234)"),

        new(ReplacementUnderpriced, Send, "replacement transaction underpriced"),
        new(ReplacementUnderpriced, Send, "INTERNAL_ERROR: could not replace existing tx"),
        new(AlreadyKnown, Send, "already known"),
        new(AlreadyKnown, Send, "transaction already imported"),
        new(NonceTooLow, Send, "nonce too low: next nonce 5, tx nonce 4"),
        new(NonceTooLow, Send, "OldNonce, Current nonce: 5, nonce of rejected tx: 4"),
        new(NonceTooHigh, Send, "nonce too high"),
        new(PoolFull, Send, "txpool is full"),
        new(PoolFull, Send, "in-flight transaction limit reached for delegated accounts"),

        new(FeeCapExceeded, Send, "tx fee (1.20 ether) exceeds the configured cap (0.50 ether)", (long)5e17),
        new(FeeCapExceeded, Send, "tx fee (2000 wei) exceeds the configured cap (1000 wei)", 1000),
        new(FeeCapExceeded, Send, "Transaction fee cap exceeded"),

        new(Underpriced, Send, "transaction gas price below minimum: gas tip cap 1, minimum needed 25000", 25_000),
        new(Underpriced, Send, "transaction underpriced"),
        new(Underpriced, Send, "transaction priority fee below minimum"),
        new(Underpriced, Send, "Gas price below configured minimum gas price"),
        new(Underpriced, Send, "max fee per gas less than block base fee"),

        new(Oversized, Send, "oversized data: transaction size 140000, limit 131072", 131_072),
        new(Oversized, Send, "oversized data"),
        new(Oversized, Send, "max initcode size exceeded"),
        new(Oversized, Call, "Request Entity Too Large"),

        new(GasLimitExceeded, Send, "transaction gas limit too high (cap: 16777216, tx: 20000000)", 16_777_216),
        new(GasLimitExceeded, "eth_estimateGas", "gas required exceeds allowance (50000000)", 50_000_000),
        new(GasLimitExceeded, Send, "Transaction gas limit is 90000 and exceeds block gas limit of 80000", 80_000),
        new(GasLimitExceeded, Send, "exceeds block gas limit"),
        new(GasTooLow, Send, "intrinsic gas too low: gas 20000, minimum needed 21000"),
        new(GasTooLow, Send, "insufficient gas for floor data gas cost: gas 21000, minimum needed 22000"),
        new(OutOfGas, Call, "out of gas"),

        new(RpcErrorKind.Indexing, "eth_getTransactionByHash", "transaction indexing is in progress"),
        new(Pruned, Logs, "pruned history unavailable", Code: 4444),
        new(Pruned, Call, "missing trie node 5f3a (path )"),
        new(Pruned, "eth_getCode", "historical state is not available"),
        new(Lagging, Call, "header not found"),
        new(Lagging, Call, "block not found: 0x2a"),
        new(Lagging, Logs, "block range extends beyond current head block"),
        new(Lagging, Call, "BlockOutOfRangeError: block height is 4 but requested was 5"),

        new(TooManyLogs, Logs, "query returned more than 10000 results. Try with this block range [0x10, 0x1f].", 16),
        new(TooManyLogs, Logs, "you can make eth_getLogs requests with up to a 10 block range.", 10),
        new(TooManyLogs, Logs, "eth_getLogs is limited to a 10,000 range", 10_000),
        new(TooManyLogs, Logs, "ranges over 10000 blocks are not supported on free plan", 10_000),
        new(TooManyLogs, Logs, "query exceeds max block range 100000", 100_000),
        new(TooManyLogs, Logs, "range 49999 exceeds limit of 10000", 10_000),
        new(TooManyLogs, Logs, "Log response size exceeded. Maximum allowed number of requested blocks is 1000", 1000),
        new(TooManyLogs, Logs, "query returned more than 10000 results"),
        new(TooManyLogs, Logs, "backend response too large"),
        new(TooManyLogs, Logs, "limit exceeded", Code: -32005),

        new(Unsupported, "evm_mine", "the method evm_mine does not exist/is not available", Code: -32601),
        new(Unsupported, Send, "transaction type not supported"),

        new(Transient, Call, "request timed out"),
        new(Transient, Call, "context deadline exceeded"),
        new(Transient, Call, "internal error", Code: -32603),
        new(Transient, Send, "no healthy upstream"),

        new(Unknown, Send, "invalid sender"),
    ];

    [TestCaseSource(nameof(Answers))]
    public void Answer_HasItsKindAndItsLimit(Answer answer)
    {
        var refusal = RpcErrors.ToException(new RpcError(answer.Code, answer.Message, null), answer.Method)
            .ShouldBeOfType<NodeRefusedException>();

        (refusal.Kind, refusal.Limit).ShouldBe((answer.Kind, (BigInteger?)answer.Limit));
    }

    [Test]
    public void EveryRow_IsTheFirstToMatchOneOfTheAnswers() =>
        RpcErrorTable.Rows
            .Except(Answers.Select(answer => RpcErrors.RowOf(answer.Code, answer.Message, answer.Method)))
            .Select(row => row!.Pattern)
            .ShouldBeEmpty();

    [Test]
    public void VagueMessage_IsReadByItsData() =>
        RpcErrors.ToException(new RpcError(-32603, "Internal error", "nonce too low"), Send)
            .ShouldBeOfType<NodeRefusedException>().Kind.ShouldBe(NonceTooLow);

    [TestCase("execution reverted", "'0xdeadbeef'", "DEADBEEF")]
    [TestCase("VM execution error.", "'Reverted 0xdeadbeef'", "DEADBEEF")]
    [TestCase("VM Exception while processing transaction: revert", "{ result: '0xdeadbeef' }", "DEADBEEF")]
    [TestCase("Internal error", "{ message: 'reverted', data: '0xdeadbeef' }", "DEADBEEF")]
    [TestCase("Internal JSON-RPC error.", "{ originalError: { data: '0xdeadbeef' } }", "DEADBEEF")]
    [TestCase("execution reverted: rate limit timed out", "null", "")]
    [TestCase("VM execution error.", "'revert'", "")]
    public void Revert_IsReadInEveryShape(string message, string data, string bytes) =>
        Convert.ToHexString(RpcErrors.ToException(new RpcError(-32015, message, JToken.Parse(data)), Call)
            .ShouldBeOfType<ContractRefusedException>().RevertData.Span).ShouldBe(bytes);

    internal sealed record Answer(
        RpcErrorKind Kind, string Method, string Message, long? Limit = null, int Code = -32000)
    {
        public override string ToString() => $"{Kind}: {Message}";
    }
}
