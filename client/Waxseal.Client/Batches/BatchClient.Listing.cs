using System.Runtime.CompilerServices;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;

namespace Waxseal.Client.Decisions.Batches;

public sealed partial class BatchClient
{
    /// <summary>Everyone's batches in the contract, newest first. It needs no logs.</summary>
    /// <param name="before">Only batches with a lower id; null for all.</param>
    /// <param name="cancellationToken">Stops the reads.</param>
    public async IAsyncEnumerable<BatchState> ListAsync(
        long? before = null, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        const int Page = 32;
        var target = await OpenAsync(cancellationToken).ConfigureAwait(false);
        var count = await connection
            .QueryAsync<BatchCountFunction, System.Numerics.BigInteger>(target.Address, new(), cancellationToken)
            .ConfigureAwait(false);
        for (var end = (long)System.Numerics.BigInteger.Min(count, before ?? long.MaxValue); end > 0; end -= Page)
        {
            var last = end - 1;
            var reads = Enumerable.Range(0, (int)Math.Min(Page, end))
                .Select(back => target.GetAsync(last - back, cancellationToken));
            foreach (var batch in await Task.WhenAll(reads).ConfigureAwait(false))
                yield return batch;
        }
    }
}
