using Waxseal.Client.Deployment;
using Waxseal.Primitives;

namespace Waxseal.Client;

public sealed partial class WaxsealConnection
{
    internal Task<DeployedContract> LocateAsync(string name, Address? address, CancellationToken cancellationToken) =>
        Contracts.LocateAsync(name, address, cancellationToken);

    internal Task<bool> HoldsAsync(string name, Address address, CancellationToken cancellationToken) =>
        Contracts.HoldsAsync(name, address, cancellationToken);

    internal Task VerifyAsync(string name, Address address, CancellationToken cancellationToken) =>
        Contracts.VerifyAsync(name, address, cancellationToken);
}
