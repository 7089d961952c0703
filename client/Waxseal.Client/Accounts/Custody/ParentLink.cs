using Waxseal.Contracts.AccountLinks.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>How a reach's list is read.</summary>
public enum ReachKind
{
    /// <summary>An allow-list.</summary>
    Only,

    /// <summary>A deny-list.</summary>
    AllExcept,

    /// <summary>Everything; the list is empty.</summary>
    All,
}

/// <summary>The contracts that a parent may call as its child.</summary>
/// <param name="Kind">How the list is read.</param>
/// <param name="Targets">At most 32. <see cref="Address.NativeAsset"/> stands for the child's ETH.</param>
public sealed record ParentReach(ReachKind Kind, IReadOnlyList<Address> Targets)
{
    /// <summary>Everything but control of the account.</summary>
    public static ParentReach All { get; } = new(ReachKind.All, []);

    /// <summary>These alone.</summary>
    public static ParentReach Only(params IReadOnlyList<Address> targets) => new(ReachKind.Only, targets);

    /// <summary>Everything but these.</summary>
    public static ParentReach AllExcept(params IReadOnlyList<Address> targets) => new(ReachKind.AllExcept, targets);

    internal List<string> ToAbi() => [.. Targets.Select(target => target.ToString())];
}

/// <summary>A link, or the offer of one.</summary>
/// <param name="Child">The account.</param>
/// <param name="Parent">The wallet.</param>
/// <param name="IsClaimed">False while it is only an offer.</param>
/// <param name="Reach">What the parent may call.</param>
public sealed record ParentLink(Address Child, Address Parent, bool IsClaimed, ParentReach Reach)
{
    private const byte Linked = 2;

    internal static Task<LinkOfOutputDTO> QueryAsync(
        WaxsealConnection connection,
        Address links,
        Address child,
        Address parent,
        CancellationToken cancellationToken) =>
        connection.QueryAsync<LinkOfFunction, LinkOfOutputDTO>(
            links, new() { Child = child, Parent = parent }, cancellationToken);

    internal static async Task<ParentLink> ReadAsync(
        WaxsealConnection connection, Address links, Address child, Address parent, CancellationToken cancellationToken)
    {
        var link = await QueryAsync(connection, links, child, parent, cancellationToken).ConfigureAwait(false);
        return new(
            child,
            parent,
            link.State == Linked,
            new((ReachKind)link.Reach, [.. link.Targets.Select(each => Address.Parse(each))]));
    }

    internal static async Task<IReadOnlyList<ParentLink>> ListAsync(
        WaxsealConnection connection, Address links, Address child, CancellationToken cancellationToken)
    {
        var found = await connection
            .QueryAsync<ParentsOfFunction, ParentsOfOutputDTO>(links, new() { Child = child }, cancellationToken)
            .ConfigureAwait(false);
        List<ParentLink> parents = [];
        foreach (var parent in found.Parents)
            parents.Add(
                await ReadAsync(connection, links, child, Address.Parse(parent), cancellationToken)
                    .ConfigureAwait(false));
        return parents;
    }
}
