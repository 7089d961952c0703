using System.Security.Cryptography;

namespace Waxseal.Primitives;

/// <summary>
/// A signer over a KMS or an HSM, which gives plain ECDSA signatures. It lowers a high <c>s</c>, finds the y parity,
/// and refuses a signature by any other key.
/// </summary>
/// <param name="publicKey">The public half of the service's key.</param>
/// <param name="signDigest">Has the service sign these 32 bytes as they are, and returns its answer.</param>
/// <param name="format">How the answer is encoded: DER, or the 64 bytes <c>r ‖ s</c> that PKCS #11 gives.</param>
public sealed class ExternalSigner(
    PublicKey publicKey,
    Func<byte[], CancellationToken, Task<byte[]>> signDigest,
    DSASignatureFormat format = DSASignatureFormat.Rfc3279DerSequence) : ISigner
{
    private readonly Func<byte[], CancellationToken, Task<byte[]>> _signDigest =
        signDigest ?? throw new ArgumentNullException(nameof(signDigest));

    /// <inheritdoc/>
    public Address Address { get; } = (publicKey ?? throw new ArgumentNullException(nameof(publicKey))).Address;

    /// <summary>
    /// How long one signature may take: 30 seconds by default. The key's other transactions wait behind it.
    /// </summary>
    public TimeSpan Timeout
    {
        get;
        init => field = value == System.Threading.Timeout.InfiniteTimeSpan || value is { Ticks: > 0, TotalDays: <= 1 }
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), "A timeout is up to a day, or infinite.");
    } = TimeSpan.FromSeconds(30);

    /// <inheritdoc/>
    /// <exception cref="CryptographicException">The answer is not this key's signature of the digest.</exception>
    /// <exception cref="TimeoutException">There was no answer in time.</exception>
    public async Task<Signature> SignAsync(Hash32 digest, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        patience.CancelAfter(Timeout);
        try
        {
            var answer = await _signDigest(digest.ToArray(), patience.Token).WaitAsync(patience.Token)
                .ConfigureAwait(false);
            return Read(answer).NormalizeFor(Address, digest);
        }
        catch (OperationCanceledException)
            when (patience.IsCancellationRequested && !cancellationToken.IsCancellationRequested)
        {
            throw new TimeoutException($"The signer of {Address} did not answer in {Timeout.TotalSeconds} s.");
        }
    }

    /// <summary>Names the signer by its address.</summary>
    public override string ToString() => $"ExternalSigner({Address})";

    private Signature Read(byte[] answer)
    {
        try
        {
            return format == DSASignatureFormat.Rfc3279DerSequence
                ? Signature.FromDer(answer)
                : Signature.FromCompact(answer);
        }
        catch (ArgumentException error)
        {
            throw new CryptographicException($"The signer's answer is not in the format {format}. {error.Message}");
        }
    }
}
