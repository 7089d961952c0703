using System.Collections.Concurrent;
using Nethereum.Hex.HexTypes;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Deployment;

/// <summary>The creation code, with its arguments, that made a contract.</summary>
internal sealed record Creation(long Block, byte[] Code);

/// <summary>What the chain's history shows of one contract's creation.</summary>
/// <param name="Found">Null if the node cannot show it.</param>
/// <param name="IsRecordFalse">The recorded transaction created a different contract.</param>
/// <param name="WasInterrupted">The node failed to answer, so asking again may show more.</param>
internal sealed record CreationSearch(Creation? Found, bool IsRecordFalse, bool WasInterrupted);

/// <summary>
/// Finds how a contract was created. A record only says where to look first: whatever is found is tied to the address
/// by the chain itself, and a record that misleads or is silent leads to a search.
/// </summary>
internal sealed class CreationFinder(ChainConnection chain, Func<Address, DeployedContract?> recordOf)
{
    private readonly ConcurrentDictionary<Address, long> _firstBlocks = new();

    public async Task<CreationSearch> FindAsync(Address address, CancellationToken cancellationToken)
    {
        var (recorded, isRecordFalse, wasInterrupted) = (recordOf(address), false, false);
        var found = await TryAsync(FromRecordedTransactionAsync).ConfigureAwait(false)
            ?? await TryAsync(() => InBlockAsync(recorded is { Block: > 0 } ? recorded.Block : null))
                .ConfigureAwait(false)
            ?? await TryAsync(SearchAsync).ConfigureAwait(false);
        return new(found, isRecordFalse, wasInterrupted);

        async Task<Creation?> FromRecordedTransactionAsync()
        {
            if (recorded?.TxHash is not { } hash
                || await chain.Node.GetReceiptAsync(hash, cancellationToken).ConfigureAwait(false) is not { } receipt)
            {
                return null;
            }

            isRecordFalse = receipt.ContractAddress is not null && receipt.ContractAddress != address;
            var sent = await chain.Node
                .RequestAsync<Sent?>("eth_getTransactionByHash", [hash.ToString()], cancellationToken)
                .ConfigureAwait(false);
            return sent?.CodeThatMade(address) is { } code ? new((long)receipt.BlockNumber.Value, code) : null;
        }

        async Task<Creation?> SearchAsync() =>
            await InBlockAsync(await FindFirstBlockAsync(address, cancellationToken).ConfigureAwait(false))
                .ConfigureAwait(false);

        async Task<Creation?> InBlockAsync(long? block) =>
            block is { } number && await ReadBlockAsync(address, number, cancellationToken).ConfigureAwait(false)
                is { } code
                ? new(number, code)
                : null;

        async Task<Creation?> TryAsync(Func<Task<Creation?>> step)
        {
            try
            {
                return await step().ConfigureAwait(false);
            }
            catch (Exception error)
                when (error is NodeRefusedException or NodeUnreachableException or FormatException)
            {
                wasInterrupted |= error is not NodeRefusedException;
                return null;
            }
        }
    }

    /// <summary>The block in which an address got its code; null if the node keeps no state that old.</summary>
    public async Task<long?> FindFirstBlockAsync(Address address, CancellationToken cancellationToken)
    {
        if (!chain.IsLocal && _firstBlocks.TryGetValue(address, out var known))
            return known;

        // Pruned blocks are the oldest, so they can be passed over as if the contract were not there yet.
        var lastEmpty = -1L;
        var head = await chain.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false);
        var first = await Blocks.FirstAsync(0, head, HasCodeAsync).ConfigureAwait(false);

        // One wrong answer that there was no code would put the creation, and every search of logs, too late.
        return lastEmpty == first - 1 && (first == 0 || !await HasCodeAsync(first - 1).ConfigureAwait(false))
            ? _firstBlocks[address] = first
            : null;

        async Task<bool> HasCodeAsync(long block)
        {
            try
            {
                if ((await chain.Node.GetCodeAsync(address, block, cancellationToken).ConfigureAwait(false)).Length > 0)
                    return true;
                lastEmpty = block;
            }
            catch (NodeRefusedException)
            {
            }

            return false;
        }
    }

    // A contract that another one created shows only in a trace, which few nodes offer.
    private async Task<byte[]?> ReadBlockAsync(Address address, long number, CancellationToken cancellationToken)
    {
        var block = await chain.Node
            .RequestAsync<Block?>("eth_getBlockByNumber", [Blocks.Tag(number), true], cancellationToken)
            .ConfigureAwait(false);
        if (block?.Transactions is not [_, ..] transactions)
            return null;
        if (transactions.Select(each => each.CodeThatMade(address)).OfType<byte[]>().FirstOrDefault() is { } sent)
            return sent;

        var traces = await chain.Node
            .RequestAsync<Trace[]?>(
                "debug_traceBlockByNumber", [Blocks.Tag(number), new { tracer = "callTracer" }], cancellationToken)
            .ConfigureAwait(false);
        var frame = traces?.SelectMany(trace => Lasting(trace.Result))
            .LastOrDefault(each => each.Type is "CREATE" or "CREATE2" && each.To == address);
        return frame?.Input is { } input ? Hex.Decode(input) : null;

        // A creation that was rolled back could be a decoy for a later one at the same address.
        static IEnumerable<Frame> Lasting(Frame? frame) =>
            frame is { Error: null } ? (frame.Calls ?? []).SelectMany(Lasting).Prepend(frame) : [];
    }

    private sealed record Block(Sent[]? Transactions);

    private sealed record Trace(Frame? Result);

    private sealed record Frame(string? Type, string? To, string? Input, string? Error, Frame[]? Calls);

    private sealed record Sent(string? From, string? To, HexBigInteger? Nonce, string? Input)
    {
        /// <summary>For a mined transaction: a plain creation, or a salt and code sent to a CREATE2 deployer.</summary>
        public byte[]? CodeThatMade(Address address)
        {
            if (From is null || Nonce is null || Input is null)
                return null;

            var input = Hex.Decode(Input);
            if (string.IsNullOrEmpty(To))
                return Address.FromCreate(Address.Parse(From), (ulong)Nonce.Value) == address ? input : null;
            return input.Length > Hash32.Size
                && Address.FromCreate2(Address.Parse(To), Wiring.WordAt(input, 0), input.AsSpan(Hash32.Size)) == address
                ? input[Hash32.Size..]
                : null;
        }
    }
}
