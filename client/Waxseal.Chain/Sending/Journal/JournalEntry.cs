using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>One transaction with all its versions. They share a nonce, so at most one is mined.</summary>
internal sealed class JournalEntry
{
    public JournalEntry(IEnumerable<SignedTransaction> versions)
    {
        Versions = [.. versions.DistinctBy(each => each.Id).OrderBy(each => each.Fees.Max)];
        Tags = TagsOf(Versions[0]);
    }

    /// <summary>Cheapest, and so oldest, first.</summary>
    public IReadOnlyList<SignedTransaction> Versions { get; }

    public TransactionTags Tags { get; }

    public string Id => Tags.Id;

    public SignedTransaction First => Versions[0];

    public SignedTransaction Newest => Versions[^1];

    public Address From => First.From;

    public long Nonce => First.Nonce;

    /// <summary>Newest first.</summary>
    public IEnumerable<Hash32> Hashes => Versions.Reverse().Select(each => each.Hash).OfType<Hash32>();

    public Hash32? Hash => Hashes.Cast<Hash32?>().FirstOrDefault();

    /// <summary>Gathers versions into transactions: by nonce, and those that contend for a nonce by age.</summary>
    public static List<JournalEntry> Group(IEnumerable<SignedTransaction> versions) =>
    [
        .. versions
            .GroupBy(each => TagsOf(each).Id)
            .Select(group => new JournalEntry(group))
            .OrderBy(entry => entry.Nonce)
            .ThenBy(entry => entry.First.SignedAt)
            .ThenBy(entry => entry.First.Id, StringComparer.Ordinal),
    ];

    public JournalEntry With(JournalEntry? newer) => newer is null ? this : new([.. newer.Versions, .. Versions]);

    /// <summary>
    /// Whether a mined transaction with this nonce is a version that is not recorded here, such as a wallet's
    /// speed-up. An equal call by another program is not one: its gas limit differs, or its fee is no raise.
    /// </summary>
    public bool HasVersion(Transaction mined)
    {
        if (Hashes.Contains(Hash32.Parse(mined.TransactionHash)))
            return true;

        var request = First.ReadRequest();
        var isSameCall = string.Equals(mined.To, request.To, StringComparison.OrdinalIgnoreCase)
            && mined.Input == request.Data
            && mined.Value.Value == request.Value.Value;

        // A wallet that signs as it sends may change the gas and the fees.
        return isSameCall
            && (Versions.Any(each => each.Hash is null)
                || (mined.Gas.Value == request.Gas.Value
                    && (mined.MaxFeePerGas ?? mined.GasPrice).Value * 10 >= First.Fees.Max * 11));
    }

    public override string ToString() => $"{Hash?.ToString() ?? "(hash not known)"} (nonce {Nonce})";

    // Release 1.0.0 kept no tags, and its versions are known by what they have in common.
    private static TransactionTags TagsOf(SignedTransaction version)
    {
        if (version.Tags is { } tags)
            return tags;

        var request = version.ReadRequest();
        var to = request.To is null ? (Address?)null : Address.Parse(request.To);
        var intent = TransactionTags.HashIntent(to, request.Data, request.Value.Value, request.AuthorisationList);
        return new(TransactionTags.HashIntent($"{version.From} {version.Nonce} {intent}")) { Intent = intent };
    }
}
