using System.Globalization;

namespace Waxseal.Client.Decisions;

/// <summary>How many UTF-8 bytes of one decision, all four fields together, fit in one transaction.</summary>
internal static class RevealLimits
{
    /// <summary>Nodes do not pass on a transaction over 128 KiB, and the rest of the call needs room too.</summary>
    public const int ToLog = 128_000;

    /// <summary>Keeping text as code costs about 235 gas a byte, and EIP-7825 allows 16,777,216 in all.</summary>
    public const int Kept = 64_000;

    /// <summary>
    /// ClawCommit's own contracts keep text in storage, at about 720 gas a byte, and cannot just log it.
    /// </summary>
    public const int KeptInStorage = 21_000;

    /// <param name="subject">What is being sealed, such as "The decision" or "Leaf 3".</param>
    /// <param name="size">Its size in bytes.</param>
    /// <param name="limit">The largest of the limits that applies to the contract.</param>
    /// <exception cref="ArgumentException">It could never be revealed.</exception>
    public static void RefuseOver(string subject, long size, int limit)
    {
        if (size > limit)
        {
            throw new ArgumentException(string.Create(
                CultureInfo.InvariantCulture,
                $"{subject} has {size:N0} bytes of text and one transaction can reveal at most {limit:N0}. "
                + $"Seal a hash of the long text instead, and publish the text elsewhere."));
        }
    }
}
