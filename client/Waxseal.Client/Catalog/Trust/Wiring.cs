using System.Text;
using Nethereum.Contracts;
using Waxseal.Primitives;
using OwnerFunction = Waxseal.Contracts.WinningToken.ContractDefinition.OwnerFunction;
using ResolverFunction = Waxseal.Contracts.DuelManager.ContractDefinition.ResolverFunction;

namespace Waxseal.Client.Deployment;

/// <summary>A value that a constructor writes into the code, once for each place that reads it.</summary>
/// <param name="Name">What a message calls it.</param>
/// <param name="Offsets">Where each copy starts in the deployed code.</param>
/// <param name="IsValid">Whether our constructor could have written it, given the contract's address and code.</param>
/// <param name="LinksTo">The contract that must be at this address, if it is a link.</param>
internal sealed record Immutable(
    string Name, int[] Offsets, Func<Hash32, Address, byte[], bool> IsValid, string? LinksTo = null);

/// <summary>A link that a contract keeps in storage, and never changes once it is set.</summary>
internal sealed record StoredLink(string Name, byte[] Getter, string LinksTo);

/// <summary>All that sets one deployment of a contract apart from another. Offsets belong to one bytecode.</summary>
internal sealed record Wiring(params Immutable[] Immutables)
{
    public const int MaxFeePercent = 10;

    private const string DomainType =
        "EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)";

    public static IReadOnlyDictionary<string, Wiring> ByContract { get; } = new Dictionary<string, Wiring>
    {
        ["AccountLinks"] = new(
        [
            .. Domain("AccountLinks", self: 6258, chainId: 6300, separator: 6342, nameHash: 6423, versionHash: 6463),
            ShortString("AccountLinks", 3726),
            ShortString("1", 3774),
        ]),
        ["AccountRelay"] = new(),
        ["Arcade"] = new(Child("tickets", "TicketToken", 418, 4196)),
        ["ArcadePrize"] = new(Link("tickets", "TicketToken", 575, 1594)),
        ["BatchCommitment"] = new(),
        ["DecisionCommitment"] = new(),
        ["DuelManager"] = new(Link("arbiter", null, 282, 1979))
        {
            Stored = new("resolver", new ResolverFunction().GetCallData(), "DuelResolver"),
        },
        ["DuelResolver"] = new(Link("manager", "DuelManager", 2390, 2599)),
        ["Game"] = new(),
        ["GamePiece"] = new(
            Link("arcade", "Arcade", 481, 1627, 2515, 3481, 3961, 4186, 5223, 5283, 5406, 5573),
            Link("art", "PieceArt", 730, 3653)),
        ["MatchChannel"] = new(
            Domain("MatchChannel", self: 10251, chainId: 10286, separator: 10218, nameHash: 10398, versionHash: 10436)),
        ["PieceArt"] = new(),
        ["PlayerAccount"] = new(
        [
            Link("links", "AccountLinks", 1127, 3316, 9470),
            Self(462, 8722),
            .. Domain(
                "PlayerAccount", self: 11639, chainId: 11681, separator: 11723, nameHash: 11804, versionHash: 11844),
            ShortString("PlayerAccount", 8625),
            ShortString("1", 8673),
        ]),
        ["PlayerAccountFactory"] = new(Link("implementation", "PlayerAccount", 129, 190, 379)),
        ["RockPaperScissors"] = new(
            Child("token", "WinningToken", 1100, 2351, 3801, 4723, 9192, 9475, 9632, 9889),
            new("fee", [4843, 11515], (fee, _, _) => fee.ToNumber() <= MaxFeePercent)),
        ["TicketToken"] = new(Link("arcade", "Arcade", 227, 846)) { IsChild = true },
        ["WinningToken"] = new()
        {
            Stored = new("owner", new OwnerFunction().GetCallData(), "RockPaperScissors"),
            IsChild = true,
        },
    };

    public StoredLink? Stored { get; init; }

    /// <summary>The constructor of the contract that it links to creates it, so that one's creation vouches.</summary>
    public bool IsChild { get; init; }

    public static Hash32 WordAt(byte[] code, int offset) => new(code.AsSpan(offset, Hash32.Size));

    public static Address AddressIn(Hash32 word) => new(word.AsSpan()[^Address.Size..]);

    private static Hash32 WordOf(Address address) => new([.. new byte[12], .. address.AsSpan()]);

    private static Immutable Link(string name, string? contract, params int[] offsets) =>
        new(name, offsets, (word, _, _) => word == WordOf(AddressIn(word)), contract);

    // A contract's nonce starts at one.
    private static Immutable Child(string name, string contract, params int[] offsets) =>
        new(name, offsets, (word, self, _) => word == WordOf(Address.FromCreate(self, 1)), contract);

    private static Immutable Self(params int[] offsets) =>
        new("own address", offsets, (word, self, _) => word == WordOf(self));

    private static Immutable DomainPart(Hash32 value, int offset) =>
        new("signing domain", [offset], (word, _, _) => word == value);

    // OpenZeppelin's ShortString: the text, and its length in the last byte.
    private static Immutable ShortString(string text, int offset) =>
        DomainPart(new([.. Encoding.ASCII.GetBytes(text.PadRight(31, '\0')), (byte)text.Length]), offset);

    // Any chain id will do: on another chain, such as a fork, the contract ignores the separator that it has cached.
    private static Immutable[] Domain(string name, int self, int chainId, int separator, int nameHash, int versionHash)
    {
        var (named, version) = (Keccak256.HashText(name), Keccak256.HashText("1"));
        byte[] start = [.. Keccak256.HashText(DomainType).AsSpan(), .. named.AsSpan(), .. version.AsSpan()];
        return
        [
            Self(self),
            new("chain id", [chainId], (_, _, _) => true),
            new("signing domain", [separator], (word, address, code) =>
                word == Keccak256.Hash([.. start, .. WordAt(code, chainId).AsSpan(), .. WordOf(address).AsSpan()])),
            DomainPart(named, nameHash),
            DomainPart(version, versionHash),
        ];
    }
}
