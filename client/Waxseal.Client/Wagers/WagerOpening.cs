using Waxseal.Primitives;

namespace Waxseal.Client.Wagers;

/// <summary>All that revealing a host's move needs. Whoever has it can reveal, or tell the guest the move.</summary>
/// <param name="Terms">The wager, as it was offered.</param>
/// <param name="Move">The host's move.</param>
/// <param name="Salt">Its salt.</param>
public sealed record WagerOpening(WagerTerms Terms, uint Move, Salt Salt)
{
    private const string Prefix = "opening";
    private const int MoveSize = 3;

    /// <summary>Reads what <see cref="Export"/> wrote.</summary>
    /// <exception cref="FormatException">The text is not an opening, or does not open its own commitment.</exception>
    public static WagerOpening Parse(string text)
    {
        var bytes = WagerTerms.Decode(text, Prefix, "an opening", WagerTerms.PackedSize + MoveSize + Hash32.Size);
        var move = bytes[WagerTerms.PackedSize..^Hash32.Size].Aggregate(0u, (sum, each) => (sum << 8) | each);
        var opening = new WagerOpening(WagerTerms.Unpack(bytes), move, new Salt(bytes.AsSpan(^Hash32.Size)));
        return opening.Terms.ChainId > 0 && opening.ComputeCommitment() == opening.Terms.Commitment
            ? opening
            : throw new FormatException("That is an opening that has been changed: it does not open its commitment.");
    }

    /// <summary>One line of text, which is secret until the guest's move is confirmed.</summary>
    public string Export() => WagerTerms.Encode(
        Prefix, [.. Terms.Pack(), .. Hash32.FromNumber(Move).ToArray()[^MoveSize..], .. Salt.AsSpan()]);

    /// <summary>A placeholder, so that the move cannot slip into a log.</summary>
    public override string ToString() => Guard.Redacted;

    internal Hash32 ComputeCommitment() =>
        BoundCommitment.Compute(Terms.ChainId, Terms.Contract, Terms.Round, Terms.Host, Hash32.FromNumber(Move), Salt);
}
