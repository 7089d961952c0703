using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Server.Startup;

/// <summary>Finds a key or a token that was left over from trying the server out.</summary>
internal static class WeakSecrets
{
    // Hardhat funds and prints this many, and Anvil the first ten.
    private const int TestAccounts = 20;
    private const int ShortestToken = 16;

    public static void Check(ServerSettings settings, ChainConnection chain, Address signer)
    {
        // A right guess is not counted against its address's rate, so the rates do not slow guessing.
        if (settings.ApiToken is { Length: < ShortestToken })
        {
            chain.Logger.LogWarning(
                "WAXSEAL_API_TOKEN is short enough to be guessed. `openssl rand -hex 32` makes one that is not.");
        }

        if (chain.IsLocal || chain.Network.Kind == NetworkKind.Dev || !IsTestAccount(signer))
            return;

        var danger = $"{signer} is a standard test account, whose key everyone knows. On {chain.Network}, anyone "
            + "could take its ether and its trails. Give the server a key from `waxseal keystore create`.";
        if (chain.Network.Kind == NetworkKind.Main)
            throw new ArgumentException(danger);
        chain.Logger.LogWarning("{Danger}", danger);
    }

    private static bool IsTestAccount(Address address) => Enumerable.Range(0, TestAccounts).Any(index =>
    {
        using var key = SigningKeys.TestAccount(index, Network.FromChainId(31337));
        return key.Address == address;
    });
}
