using System.Buffers.Binary;
using System.Buffers.Text;
using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Primitives;
using Abi = Waxseal.Contracts.Wager.ContractDefinition;

namespace Waxseal.Client.Wagers;

/// <summary>All that a wager is played for. None of it is secret.</summary>
/// <param name="ChainId">Its chain.</param>
/// <param name="Contract">Its <c>Wager</c> contract.</param>
/// <param name="Host">Who offered it, and sealed a move.</param>
/// <param name="Guest">Who may join, or has; null while the seat is open to anyone.</param>
/// <param name="Token">An ERC-20; null for ETH.</param>
/// <param name="Rules">The contract that says who wins.</param>
/// <param name="Stake">What each player puts in, in the token's smallest unit.</param>
/// <param name="Commitment">The host's sealed move.</param>
/// <param name="Round">The host's slot in the high 16 bits, and the count of its wagers in the low 24.</param>
/// <param name="Timeout">The time for the guest's move and for the reveal, and the notice of a cancellation.</param>
public sealed record WagerTerms(
    long ChainId,
    Address Contract,
    Address Host,
    Address? Guest,
    Address? Token,
    Address Rules,
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Stake,
    Hash32 Commitment,
    long Round,
    TimeSpan Timeout)
{
    internal const int CountBits = 24;
    internal const int PackedSize = 8 + (5 * Address.Size) + 16 + Hash32.Size + 5 + 4;

    private const string OfferPrefix = "wager";

    /// <summary>What the contract's events call it. It has 53 bits, so JavaScript reads it exactly.</summary>
    [JsonIgnore]
    public long Id => (long)(Keccak256.Hash([.. Word((Number(Host) << 40) | Round), .. Commitment.AsSpan()])
        .ToNumber() >> 203);

    internal ushort Slot => (ushort)(Round >> CountBits);

    /// <summary>Reads what <see cref="ToOffer"/> wrote. Only the chain can say whether the offer is real.</summary>
    /// <exception cref="FormatException">The text is not an offer, or is one of a newer version.</exception>
    public static WagerTerms ParseOffer(string text) => Unpack(Decode(text, OfferPrefix, "an offer", PackedSize));

    /// <summary>One line of text, with which a guest can join on a node that does not search logs.</summary>
    public string ToOffer() => Encode(OfferPrefix, Pack());

    internal static string Encode(string prefix, byte[] bytes) => $"{prefix}1:{Base64Url.EncodeToString(bytes)}";

    // An opening is secret, so no message quotes the text.
    internal static byte[] Decode(string text, string prefix, string what, int size)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (text.Trim().Split(':', 2) is not [var head, var body]
            || !head.StartsWith(prefix, StringComparison.Ordinal)
            || !uint.TryParse(head[prefix.Length..], out var version))
            throw new FormatException($"That is not {what}, which begins with '{prefix}1:'.");
        if (version != 1)
            throw new FormatException($"That is {what} of version {version}. Use a newer Waxseal.");
        return Base64Url.IsValid(body, out var length) && length == size
            ? Base64Url.DecodeFromChars(body)
            : throw new FormatException($"That is {what} that has been cut short or changed.");
    }

    internal static WagerTerms Unpack(byte[] bytes)
    {
        var at = 0;
        return new(
            BinaryPrimitives.ReadInt64BigEndian(Next(8)),
            new(Next(Address.Size)),
            new(Next(Address.Size)),
            OrNull(new(Next(Address.Size))),
            OrNull(new(Next(Address.Size))),
            new(Next(Address.Size)),
            NextNumber(16),
            new(Next(Hash32.Size)),
            (long)NextNumber(5),
            TimeSpan.FromSeconds((long)NextNumber(4)));

        byte[] Next(int size) => bytes[at..(at += size)];

        BigInteger NextNumber(int size) => new(Next(size), isUnsigned: true, isBigEndian: true);
    }

    internal static Address? OrNull(Address address) => address.IsZero ? (Address?)null : address;

    internal byte[] Pack() =>
    [
        .. Word(ChainId)[^8..],
        .. Contract.AsSpan(),
        .. Host.AsSpan(),
        .. Guest.GetValueOrDefault().ToArray(),
        .. Token.GetValueOrDefault().ToArray(),
        .. Rules.AsSpan(),
        .. Word(Stake)[^16..],
        .. Commitment.AsSpan(),
        .. Word(Round)[^5..],
        .. Word((long)Timeout.TotalSeconds)[^4..],
    ];

    /// <summary>Whether a slot's digest is that of these terms.</summary>
    internal bool Matches(byte[] digest)
    {
        BigInteger[] words =
        [
            Number(Host), Number(Guest), Number(Token), Number(Rules),
            Stake, Commitment.ToNumber(), Round, (long)Timeout.TotalSeconds,
        ];
        return digest.AsSpan().SequenceEqual(Keccak256.Hash([.. words.SelectMany(Word)]).ToArray().AsSpan(0, 24));
    }

    internal Abi.WagerTerms ToAbi() => new()
    {
        Host = Host,
        Guest = Guest ?? Address.Zero,
        Token = Token ?? Address.Zero,
        Rules = Rules,
        Stake = Stake,
        Commitment = Commitment.ToArray(),
        Round = (ulong)Round,
        Timeout = (uint)Timeout.TotalSeconds,
    };

    private static byte[] Word(BigInteger number) => Hash32.FromNumber(number).ToArray();

    private static BigInteger Number(Address? address) =>
        new(address.GetValueOrDefault().ToArray(), isUnsigned: true, isBigEndian: true);
}
