namespace Waxseal.Tests.Support;

/// <summary>What only Waxseal's own tests ask of a <see cref="FaultProxy"/>.</summary>
public static class ProxyExtensions
{
    /// <summary>Has the node say that it is geth on Sepolia, so that it is read as a public chain is.</summary>
    public static FaultProxy PassForSepolia(this FaultProxy proxy)
    {
        _ = proxy.On("eth_chainId", Faults.Result("0xaa36a7"), int.MaxValue);
        _ = proxy.On("web3_clientVersion", Faults.Result("Geth/v1.16"), int.MaxValue);
        return proxy;
    }

    /// <summary>Whether it is many views in one <c>eth_call</c>.</summary>
    public static bool IsMulticall(this ProxiedCall call) => call.Method == "eth_call" && call.Params[0]!["to"] is null;
}
