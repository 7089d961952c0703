using Waxseal.Client.Deployment;
using Waxseal.Primitives;

namespace Waxseal.Client;

public sealed partial class WaxsealConnection
{
    /// <summary>The record in the options, or else the one in the home folder; null if there is neither.</summary>
    /// <exception cref="WaxsealException">The record is for another chain.</exception>
    public DeploymentRecord? ReadDeployment() => Contracts.ReadRecord();

    /// <summary>Which contract, in which version, an address holds; null if it is none of Waxseal's.</summary>
    /// <remarks>It goes by the code alone. A clone or a delegating key holds the code that it points to.</remarks>
    public Task<ContractVersion?> IdentifyAsync(Address address, CancellationToken cancellationToken = default) =>
        Contracts.IdentifyAsync(address, cancellationToken);

    /// <summary>The contract at an address, or else the recorded one. It has code, which may be anyone's.</summary>
    /// <exception cref="ContractNotRecordedException">There is neither an address nor a record of it.</exception>
    /// <exception cref="UntrustedContractException">There is no code there.</exception>
    public Task<DeployedContract> LocateAsync(
        string name, Address? address = null, CancellationToken cancellationToken = default) =>
        Contracts.LocateAsync(name, address, cancellationToken);

    /// <summary>Whether <see cref="VerifyAsync"/> passes.</summary>
    internal Task<bool> HoldsAsync(string name, Address address, CancellationToken cancellationToken) =>
        Contracts.HoldsAsync(name, address, Scrutiny.Full, cancellationToken);

    /// <summary>
    /// To be called before anything is staked on a contract or signed for it. It checks the code, the wiring and the
    /// creation of that contract and of all that it links to, and warns of what the node cannot show.
    /// </summary>
    /// <exception cref="UntrustedContractException">Something is shown to be false.</exception>
    public Task VerifyAsync(string name, Address address, CancellationToken cancellationToken = default) =>
        Contracts.VerifyAsync(name, address, Scrutiny.Full, cancellationToken);

    /// <summary>Checks the code alone, which is enough for reading and for finishing a game that is staked.</summary>
    internal Task RecogniseAsync(string name, Address address, CancellationToken cancellationToken) =>
        Contracts.VerifyAsync(name, address, Scrutiny.Code, cancellationToken);
}
