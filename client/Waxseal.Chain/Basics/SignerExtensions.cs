using System.Security.Cryptography;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>A signer failed, or its answer was not its own signature. What it was asked to sign was not sent.</summary>
public sealed class SignerException : WaxsealException
{
    internal SignerException(Address signer, string cause, Exception innerException)
        : base($"The signer of {signer} {cause}", innerException) => Signer = signer;

    /// <summary>The address that it should have signed for.</summary>
    public Address Signer { get; }
}

/// <summary>How Waxseal asks any signer for a signature.</summary>
public static class SignerExtensions
{
    /// <summary>
    /// Signs, and checks the answer. A transaction with a wrong signature is no error to a node: it is somebody else's.
    /// </summary>
    /// <exception cref="SignerException">The signer threw, or the signature is not its own.</exception>
    public static async Task<Signature> SignCheckedAsync(
        this ISigner signer, Hash32 digest, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(signer);
        if (signer is PrivateKey key)
            return key.Sign(digest);

        try
        {
            var signature = await signer.SignAsync(digest, cancellationToken).WaitAsync(cancellationToken)
                .ConfigureAwait(false);
            return signature.NormalizeFor(signer.Address, digest);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            cancellationToken.ThrowIfCancellationRequested();

            // The message is logged, and one that Waxseal did not write may quote a credential.
            var cause = error switch
            {
                CryptographicException => "gave no valid signature. Check its key, and the format of its answers.",
                TimeoutException or OperationCanceledException => "did not answer in time.",
                _ => $"failed with {error.GetType().Name}.",
            };
            throw new SignerException(signer.Address, cause, error);
        }
    }
}
