using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>One signer's signature of a batch or a consent.</summary>
/// <param name="Signer">A key, or a contract that answers ERC-1271.</param>
/// <param name="Signature">In hex: 65 bytes for a key.</param>
public sealed record Endorsement(Address Signer, string Signature)
{
    private const int KeySignatureLength = 65;

    internal static Endorsement Of(PrivateKey key, Hash32 digest) =>
        new(key.Address, Hex.Encode((byte[])key.Sign(digest)));

    /// <summary>Asks all of the signers at once, as each may be slow.</summary>
    internal static Task<Endorsement[]> OfAsync(
        IEnumerable<ISigner> signers, Hash32 digest, CancellationToken cancellationToken) =>
        Task.WhenAll(signers.Select(async signer => new Endorsement(
            signer.Address,
            Hex.Encode((byte[])await signer.SignCheckedAsync(digest, cancellationToken).ConfigureAwait(false)))));

    /// <summary>The signature of a connection's player, be it a key or an account.</summary>
    internal static async Task<Endorsement> OfPlayerAsync(
        WaxsealConnection connection, Hash32 digest, CancellationToken cancellationToken)
    {
        byte[] signature = connection.Route is AccountRoute route
            ? await route.Signer.SignHashAsync(digest, cancellationToken).ConfigureAwait(false)
            : await (connection.Signer ?? throw new InvalidOperationException("This connection has no signer."))
                .SignCheckedAsync(digest, cancellationToken).ConfigureAwait(false);
        return new(connection.Player, Hex.Encode(signature));
    }

    /// <summary>A signer's new signature takes the place of their old one.</summary>
    internal static IReadOnlyList<Endorsement> Merge(
        IEnumerable<Endorsement> present,
        IEnumerable<Endorsement> added) =>
        [.. added.Concat(present).DistinctBy(each => each.Signer).OrderBy(each => each.Signer)];

    /// <summary>A group's signature as an account reads it: bare if one key has signed, else entry by entry.</summary>
    internal static byte[] Pack(IReadOnlyList<Endorsement> endorsements, Hash32 digest)
    {
        if (endorsements is [var only]
            && only.ToBytes() is { Length: KeySignatureLength } bare
            && Primitives.Signature.TryParse(only.Signature, out var parsed)
            && parsed.IsSignedBy(only.Signer, digest))
        {
            return bare;
        }

        return [.. Merge(endorsements, []).SelectMany(each => each.ToEntry())];
    }

    internal byte[] ToBytes() => Hex.Decode(Signature) is { Length: <= ushort.MaxValue } bytes
        ? bytes
        : throw new ArgumentException($"The signature of {Signer} is longer than {ushort.MaxValue} bytes.");

    private byte[] ToEntry()
    {
        var bytes = ToBytes();
        return [.. Signer.AsSpan(), (byte)(bytes.Length >> 8), (byte)bytes.Length, .. bytes];
    }
}
