using System.Text.RegularExpressions;
using static Waxseal.Chain.RpcErrorKind;

namespace Waxseal.Chain;

/// <summary>One way in which nodes word an error.</summary>
/// <param name="Kind">What it means.</param>
/// <param name="Pattern">
/// Sought in the message, in any letter case. A group captures a stated limit: <c>limit</c> as a whole number,
/// <c>ether</c> as a decimal, or <c>from</c> and <c>to</c> as the ends of a range of blocks in hex.
/// </param>
/// <param name="Code">An error code that means the same, whatever the message.</param>
/// <param name="Method">The only method to which the row applies.</param>
internal sealed record RpcErrorRow(RpcErrorKind Kind, string Pattern, int? Code = null, string? Method = null)
{
    public Regex Regex => field ??= new(Pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
}

/// <summary>
/// The only place that knows nodes' words. The first row that matches counts, so a definite cause comes before a
/// vague one: Erigon calls a lack of funds an internal error.
/// </summary>
internal static class RpcErrorTable
{
    private const string Logs = "eth_getLogs";
    private const string Limit = @"(?<limit>\d[\d,]*k?)";

    public static IReadOnlyList<RpcErrorRow> Rows { get; } =
    [
        new(RateLimited, "rate.?limit|too many requests|request (rate|count|limit)|per second|throughput", Code: 429),

        new(InsufficientFunds, "insufficient ?(funds|sender balance)|enough funds|OutOfFunds|exceeds account balance"),

        // Geth caps its search at the gas that the balance buys, and no chain's own cap is this small.
        new(InsufficientFunds, @"gas required exceeds allowance:? \(?\d{1,5}\b"),

        new(ReplacementUnderpriced, "replacement|could not replace|can't be replaced"),
        new(AlreadyKnown, "already.?(known|imported|exists)|known transaction"),
        new(NonceTooLow, "nonce.?too.?low|OldNonce|nonce has already been used"),
        new(NonceTooHigh, "nonce.?(is )?too.?(high|far|distant)|NonceGap|gapped.nonce|correct nonce"),
        new(PoolFull, "pool is full|in-flight transaction limit|account limit exceeded|already reserved"),

        new(FeeCapExceeded, @"exceeds the configured cap \((?<ether>[\d.]+) ether"),
        new(FeeCapExceeded, $@"exceeds the configured cap \({Limit} wei"),
        new(FeeCapExceeded, "exceeds the configured cap|fee cap exceeded"),

        // Before the next row, as geth ends these with "minimum needed" too.
        new(GasTooLow, "intrinsic gas too low|floor data gas|requires at least .* gas|intrinsic gas exceeds"),
        new(Underpriced, $"(minimum needed|tip needed|minimum required priority fee):? {Limit}"),
        new(Underpriced, "underpriced|below (configured )?minimum|(fee|price|tip).{0,24}too.?low"),
        new(Underpriced, "(less than|below) (the )?(current |block )?base ?fee"),

        new(Oversized, $"oversized data.*limit:? {Limit}"),
        new(Oversized, "oversized data|MaxTxSizeExceeded|(rlp|transaction|tx) (size )?(is )?too (large|big|long)"),
        new(Oversized, "init ?code (size|too large)|max code size"),

        new(GasLimitExceeded, $@"(gas limit too high \(cap:|than the cap \(|exceeds allowance:? \(?) ?{Limit}"),
        new(GasLimitExceeded, $"exceeds block gas limit of {Limit}"),
        new(GasLimitExceeded, "exceeds (the )?block gas limit|gas.?limit.?(exceeded|reached)|gas (limit )?too high"),
        new(OutOfGas, "out.?of.?gas"),

        new(Indexing, "indexing is in progress"),
        new(Pruned, "pruned|history (has been )?(expired|unavailable)", Code: 4444),
        new(Pruned, "missing trie node|historical state|state .*(not |un)available|no state available|archive"),
        new(Lagging, "beyond (the )?(current |latest )?head|(header|block) not found|unknown block"),
        new(Lagging, "BlockOutOfRange|invalid block tag|after last accepted block"),

        new(TooManyLogs, @"\[0x(?<from>[0-9a-f]{1,15}), ?0x(?<to>[0-9a-f]{1,15})\]", Method: Logs),
        new(TooManyLogs, $"(up to|limited to|over|more than)( a)? {Limit} (blocks?|range)", Method: Logs),
        new(TooManyLogs, $"(max(imum)? (block )?range|range.*limit| blocks)( is| of|:)? {Limit}", Method: Logs),

        new(Unsupported, "method.*(not (found|supported|allowed|available)|does not exist)", Code: -32601),
        new(Unsupported, "unsupported method|is disabled|type not supported"),

        // BSC's public endpoints say "limit exceeded" of any log search; to another method it is a rate limit.
        new(TooManyLogs, "range|more than .* results|too (many|large|big)|(size|limit) exceeded", Method: Logs),
        new(RateLimited, "^limit exceeded"),
        new(Oversized, "too large", Code: 413),

        new(Transient, "time.?out|timed out|deadline exceeded"),
        new(Transient, "^internal( server| json-rpc)? error\\.?$|unavailable|try again|upstream|gateway|busy"),
    ];
}
