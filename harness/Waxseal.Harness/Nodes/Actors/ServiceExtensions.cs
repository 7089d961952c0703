using Nethereum.Web3;

namespace Waxseal.Harness;

/// <summary>Helpers for the services that Nethereum generates.</summary>
public static class ServiceExtensions
{
    /// <summary>The same contract, called by someone else.</summary>
    public static TService As<TService>(this TService service, Actor actor)
        where TService : ContractWeb3ServiceBase =>
        (TService)Activator.CreateInstance(service.GetType(), actor.Web3, service.ContractAddress)!;
}
