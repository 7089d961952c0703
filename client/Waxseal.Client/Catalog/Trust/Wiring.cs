using System.Text;
using Nethereum.Contracts;
using Waxseal.Primitives;
using DecisionTrailFunction = Waxseal.Contracts.DecisionTrailFactory.ContractDefinition.DecisionTrailFunction;
using FactoryFunction = Waxseal.Contracts.DecisionTrail.ContractDefinition.FactoryFunction;
using OwnerFunction = Waxseal.Contracts.WinningToken.ContractDefinition.OwnerFunction;
using ResolverFunction = Waxseal.Contracts.DuelManager.ContractDefinition.ResolverFunction;

namespace Waxseal.Client.Deployment;

/// <summary>A value that a constructor writes into the code, once for each place that reads it.</summary>
/// <param name="Name">What a message calls it.</param>
/// <param name="IsValid">Whether our constructor could have written it, given the contract's address and code.</param>
/// <param name="LinksTo">The contract that must be at this address, if it is a link.</param>
internal sealed record Immutable(string Name, Func<Hash32, Address, byte[], bool> IsValid, string? LinksTo = null)
{
    /// <summary>Where each copy starts in the deployed code.</summary>
    public int[] Offsets { get; init; } = [];
}

/// <summary>A link that a contract keeps in storage, and never changes once it is set.</summary>
internal sealed record StoredLink(string Name, byte[] Getter, string LinksTo);

/// <summary>All that sets one deployment of a contract apart from another.</summary>
/// <param name="Immutables">What its constructor writes into its code.</param>
/// <param name="Stored">A link that it keeps in storage.</param>
/// <param name="IsChild">The contract that it links to creates it, so that one's creation vouches for it.</param>
internal sealed record Wiring(Immutable[] Immutables, StoredLink? Stored, bool IsChild)
{
    public const int MaxFeePercent = 10;

    private const string DomainVersion = "1";
    private const string DomainType =
        "EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)";

    // From this version an account keeps a key's state in its links, which had no place for it before.
    private static readonly Version KeyStorageSince = new(1, 1, 0);

    /// <summary>The rules go by the variables' names, so they serve every version, wherever it keeps them.</summary>
    public static Wiring Of(string contract, IReadOnlyDictionary<string, int[]> offsets) => new(
        [.. offsets.Keys.Select(variable => RuleFor(contract, variable, offsets) with { Offsets = offsets[variable] })],
        contract switch
        {
            "DecisionTrail" => new("factory", new FactoryFunction().GetCallData(), "DecisionTrailFactory"),
            "DecisionTrailFactory" => new("trail", new DecisionTrailFunction().GetCallData(), "DecisionTrail"),
            "DuelManager" => new("resolver", new ResolverFunction().GetCallData(), "DuelResolver"),
            "WinningToken" => new("owner", new OwnerFunction().GetCallData(), "RockPaperScissors"),
            _ => null,
        },
        IsChild: contract is "DecisionTrail" or "TicketToken" or "WinningToken");

    /// <summary>Whether a contract needs a newer version of one that it links to.</summary>
    public static bool IsTooOld(CatalogEntry linked, CatalogEntry by) =>
        by.Name == "PlayerAccount" && by.Version >= KeyStorageSince && linked.Version < KeyStorageSince;

    public static Hash32 WordAt(byte[] code, int offset) => new(code.AsSpan(offset, Hash32.Size));

    public static Address AddressIn(Hash32 word) => new(word.AsSpan()[^Address.Size..]);

    private static Immutable RuleFor(string contract, string variable, IReadOnlyDictionary<string, int[]> offsets) =>
        (contract, variable) switch
        {
            ("Arcade", "tickets") => Child("tickets", "TicketToken"),
            ("ArcadePrize", "tickets") => Link("tickets", "TicketToken"),
            ("DuelManager", "arbiter") => Link("arbiter", null),
            ("DuelResolver", "manager") => Link("manager", "DuelManager"),
            ("GamePiece" or "TicketToken", "arcade") => Link("arcade", "Arcade"),
            ("GamePiece", "art") => Link("art", "PieceArt"),
            ("PlayerAccount", "LINKS") => Link("links", "AccountLinks"),
            ("PlayerAccount", "IMPLEMENTATION") => Self(),
            ("PlayerAccountFactory", "IMPLEMENTATION") => Link("implementation", "PlayerAccount"),
            ("RockPaperScissors", "winningToken") => Child("token", "WinningToken"),
            (_, "PROTOCOL_FEE_PERCENT") => new("fee", (fee, _, _) => fee.ToNumber() <= MaxFeePercent),

            // EIP-712, as OpenZeppelin and Solady cache it. Any chain id will do: on another chain, such as a fork,
            // the contract ignores the separator that it has cached.
            (_, "_cachedThis") => Self(),
            (_, "_cachedChainId") => new("chain id", (_, _, _) => true),
            (_, "_cachedDomainSeparator") => Separator(contract, offsets["_cachedChainId"][0]),
            (_, "_hashedName" or "_cachedNameHash") => DomainPart(Keccak256.HashText(contract)),
            (_, "_hashedVersion" or "_cachedVersionHash") => DomainPart(Keccak256.HashText(DomainVersion)),
            (_, "_name") => ShortString(contract),
            (_, "_version") => ShortString(DomainVersion),
            _ => throw new InvalidOperationException(
                $"Nothing says what {contract}.{variable} may hold. Add a line for it to Wiring.RuleFor."),
        };

    private static Hash32 WordOf(Address address) => new([.. new byte[12], .. address.AsSpan()]);

    private static Immutable Link(string name, string? contract) =>
        new(name, (word, _, _) => word == WordOf(AddressIn(word)), contract);

    // A contract's nonce starts at one.
    private static Immutable Child(string name, string contract) =>
        new(name, (word, self, _) => word == WordOf(Address.FromCreate(self, 1)), contract);

    private static Immutable Self() => new("own address", (word, self, _) => word == WordOf(self));

    private static Immutable DomainPart(Hash32 value) => new("signing domain", (word, _, _) => word == value);

    // OpenZeppelin's ShortString: the text, and its length in the last byte.
    private static Immutable ShortString(string text) =>
        DomainPart(new([.. Encoding.ASCII.GetBytes(text.PadRight(31, '\0')), (byte)text.Length]));

    private static Immutable Separator(string name, int chainIdOffset)
    {
        var (named, version) = (Keccak256.HashText(name), Keccak256.HashText(DomainVersion));
        byte[] start = [.. Keccak256.HashText(DomainType).AsSpan(), .. named.AsSpan(), .. version.AsSpan()];
        return new("signing domain", (word, address, code) =>
            word == Keccak256.Hash([.. start, .. WordAt(code, chainIdOffset).AsSpan(), .. WordOf(address).AsSpan()]));
    }
}
