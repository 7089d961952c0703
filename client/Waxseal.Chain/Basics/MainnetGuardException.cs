using System.Numerics;

namespace Waxseal.Client.Chain;

/// <summary>
/// A write was refused because the chain may hold real money, and writing to it, or the stake, was not agreed to.
/// </summary>
public sealed class MainnetGuardException : WaxsealException
{
    internal MainnetGuardException(Network network)
        : base($"{network} is not a known dev or test network, so nothing was sent. Spending real money there has to "
            + "be allowed (AllowMainnetWrites).")
    {
    }

    /// <summary>For a stake, in wei, that was read from the chain and not named by the player.</summary>
    public MainnetGuardException(Network network, string game, BigInteger stake)
        : base($"The stake of {game} is {Ether.Format(stake)} ETH, and money on {network} may be real, so nothing "
            + "was staked. It has to be agreed to by naming it.") => Stake = stake;

    /// <summary>The stake that was not agreed to, in wei; null if writing to the chain was not allowed.</summary>
    public BigInteger? Stake { get; }
}
