using System.Numerics;
using Waxseal.Chain;

namespace Waxseal.Client.Chain;

/// <summary>
/// A write was refused because the chain may hold real money, and writing to it, or the stake, was not agreed to.
/// </summary>
public sealed class MainnetGuardException : WaxsealException
{
    internal MainnetGuardException(Network network)
        : base($"{network} is not a known dev or test network, so nothing was sent. To spend real money there, "
            + $"pass --allow-mainnet-writes (in code, {nameof(ChainOptions.AllowMainnetWrites)}).")
    {
    }

    internal MainnetGuardException(Network network, string game, BigInteger stake)
        : base($"The stake of {game} is {Ether.Format(stake)} ETH, and money on {network} may be real, so nothing "
            + $"was staked. To agree to it, pass --stake {Ether.Format(stake)} (in code, the stake argument).")
    {
    }
}
