using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>The two ways in which an account runs.</summary>
public enum AccountMode
{
    /// <summary>
    /// A key that delegates by EIP-7702. It keeps full power, so it cannot be handed over or recovered.
    /// </summary>
    Delegated,

    /// <summary>A contract from the factory, which has no key of its own and obeys its owners.</summary>
    Clone,
}

/// <summary>A group of which some number must sign.</summary>
/// <param name="Members">At most 16.</param>
/// <param name="Threshold">How many must sign; zero only if there are no members.</param>
public sealed record Quorum(IReadOnlyList<Address> Members, int Threshold)
{
    /// <summary>Nobody.</summary>
    public static Quorum None { get; } = new([], 0);

    /// <summary>One member, who signs alone.</summary>
    public static Quorum Of(Address member) => new([member], 1);

    internal static Quorum Read(List<string> members, BigInteger threshold) =>
        new([.. members.Select(each => Address.Parse(each))], (int)threshold);

    internal List<string> ToAbi() => Threshold >= 0
        ? [.. Members.Select(member => member.ToString())]
        : throw new ArgumentException("A threshold cannot be negative.");
}

/// <summary>A recovery that guardians have started.</summary>
/// <param name="NewOwner">Who will own the account.</param>
/// <param name="ReadyAt">The chain time from which anyone may complete it, unless the owners cancel first.</param>
public sealed record PendingRecovery(Address NewOwner, DateTimeOffset ReadyAt);

/// <summary>Who controls an account.</summary>
public sealed record AccountState
{
    [JsonConstructor]
    internal AccountState()
    {
    }

    /// <summary>The account.</summary>
    [JsonInclude]
    public Address Address { get; internal init; }

    /// <summary>How it runs.</summary>
    [JsonInclude]
    public AccountMode Mode { get; internal init; }

    /// <summary>The version of <c>PlayerAccount</c> that it runs.</summary>
    [JsonInclude]
    public Version? Version { get; internal init; }

    /// <summary>The known faults of that version, each as a sentence. The current version has none.</summary>
    [JsonInclude]
    public IReadOnlyList<string> Risks { get; internal init; } = [];

    /// <summary>In wei.</summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    [JsonInclude]
    public BigInteger Balance { get; internal init; }

    /// <summary>Rises whenever all sessions, links and signatures are ended at once.</summary>
    [JsonInclude]
    public long Epoch { get; internal init; }

    /// <summary>A delegating key is not listed, and needs none of them.</summary>
    [JsonInclude]
    public Quorum Owners { get; internal init; } = Quorum.None;

    /// <summary>Who may take the account over, if anyone.</summary>
    [JsonInclude]
    public Address? OfferedTo { get; internal init; }

    /// <summary>Who may recover it.</summary>
    [JsonInclude]
    public Quorum Guardians { get; internal init; } = Quorum.None;

    /// <summary>How long the owners have to cancel a recovery.</summary>
    [JsonInclude]
    public TimeSpan RecoveryDelay { get; internal init; }

    /// <summary>The recovery under way, if there is one.</summary>
    [JsonInclude]
    public PendingRecovery? Recovery { get; internal init; }

    /// <summary>The wallets to which it is offered or linked.</summary>
    [JsonInclude]
    public IReadOnlyList<ParentLink> Parents { get; internal init; } = [];
}
