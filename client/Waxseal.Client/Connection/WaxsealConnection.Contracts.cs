using Waxseal.Client.Deployment;
using Waxseal.Primitives;

namespace Waxseal.Client;

public sealed partial class WaxsealConnection
{
    internal Task<DeployedContract> LocateAsync(string name, Address? address, CancellationToken cancellationToken) =>
        Contracts.LocateAsync(name, address, cancellationToken);

    /// <summary>Whether <see cref="VerifyAsync"/> passes.</summary>
    internal Task<bool> HoldsAsync(string name, Address address, CancellationToken cancellationToken) =>
        Contracts.HoldsAsync(name, address, Scrutiny.Full, cancellationToken);

    /// <summary>
    /// To be called before anything is staked on a contract or signed for it. It checks the code, the wiring and the
    /// creation of that contract and of all that it links to, and warns of what the node cannot show.
    /// </summary>
    internal Task VerifyAsync(string name, Address address, CancellationToken cancellationToken) =>
        Contracts.VerifyAsync(name, address, Scrutiny.Full, cancellationToken);

    /// <summary>Checks the code alone, which is enough for reading and for finishing a game that is staked.</summary>
    internal Task RecogniseAsync(string name, Address address, CancellationToken cancellationToken) =>
        Contracts.VerifyAsync(name, address, Scrutiny.Code, cancellationToken);
}
