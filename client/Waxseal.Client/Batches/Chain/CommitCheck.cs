using System.Text;
using Microsoft.Extensions.Logging;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>Looks over every decision of a manifest before its root is committed.</summary>
internal sealed class CommitCheck(WaxsealConnection connection, BatchContract target)
{
    private readonly SigningKeyCheck _signingKey = SigningKeyCheck.For(connection);
    private int _textLimit;
    private int _guessable;
    private int _tooLarge;

    private static string GuessableWarning(int count, BatchSummary batch) =>
        $"The nonce looks guessable in {count} of {batch.LeafCount} rows, so a short decision may be worked out from "
        + "its hash. Leave the nonces out and have them generated.";

    /// <exception cref="ArgumentException">The signing key is in it.</exception>
    public async Task<BatchSummary> RunAsync(ManifestReader manifest, CancellationToken cancellationToken)
    {
        var header = await manifest.ReadHeaderAsync(cancellationToken).ConfigureAwait(false);
        if (_signingKey.IsIn(header.ModelVersion))
            throw SigningKeyCheck.FoundIn("The model version");

        var limits = await RevealLimits.LearnAsync(connection, target.CanLog, cancellationToken).ConfigureAwait(false);
        var depth = (int)Math.Ceiling(Math.Log2(Math.Max(1, header.LeafCount)));
        _textLimit = limits.Largest(RevealCall.FramingOf(depth, target.CanLog), toLog: true)
            - Encoding.UTF8.GetByteCount(header.ModelVersion);
        var batch = await manifest.VerifyAsync(Inspect, cancellationToken).ConfigureAwait(false);
        if (_guessable > 0)
            connection.Logger.LogWarning("{Warning}", GuessableWarning(_guessable, batch));

        // Unlike a single decision, such a leaf is still of use: its proof can be checked against the root off chain.
        if (_tooLarge > 0)
        {
            connection.Logger.LogWarning(
                "{Count} of {LeafCount} rows have over {Limit} bytes of text, too much to reveal on this chain. "
                + "They can be shown only with a proof file.",
                _tooLarge,
                batch.LeafCount,
                _textLimit);
        }

        return batch;
    }

    private void Inspect(RowBlock block)
    {
        Interlocked.Add(ref _guessable, block.CountGuessableNonces());
        for (var position = 0; position < block.Count; position++)
        {
            var row = block[position];
            if (_signingKey.IsIn(row.Prompt) || _signingKey.IsIn(row.Output) || _signingKey.IsIn(row.Nonce))
                throw SigningKeyCheck.FoundIn($"Leaf {block.FirstIndex + position}");
            if (row.Text.Length > _textLimit)
                Interlocked.Increment(ref _tooLarge);
        }
    }
}
