using System.Numerics;
using Waxseal.Primitives;

namespace Waxseal.Client.Wagers;

/// <summary>What a host offers.</summary>
/// <param name="Stake">What each player puts in, in the token's smallest unit.</param>
public sealed record NewWager(BigInteger Stake)
{
    private static readonly TimeSpan MinTimeout = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan MaxDuration = TimeSpan.FromDays(30);

    /// <summary>An ERC-20. By default, ETH.</summary>
    public Address? Token { get; init; }

    /// <summary>The one guest who may join. By default anyone may, which takes one transaction more.</summary>
    public Address? Opponent { get; init; }

    /// <summary>Rules that the host trusts. By default, the recorded rock-paper-scissors.</summary>
    public Address? Rules { get; init; }

    /// <summary>For the guest's move and for the reveal: 5 minutes to 30 days. By default, 10 minutes.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>How long the offer stands: from the timeout to 30 days. By default, three timeouts.</summary>
    public TimeSpan? Lifetime { get; init; }

    internal TimeSpan LifetimeOrDefault => Lifetime ?? (3 * Timeout < MaxDuration ? 3 * Timeout : MaxDuration);

    internal void Validate(Address host)
    {
        if (Stake <= 0 || Stake > UInt128.MaxValue)
            throw new ArgumentException("A stake is from 1 to 2^128 - 1 of the token's smallest unit.");
        if (Opponent is { } guest && (guest == host || guest.IsZero))
            throw new ArgumentException("The opponent can be neither the host nor the zero address.");
        if (Timeout < MinTimeout || Timeout > MaxDuration || Timeout.Ticks % TimeSpan.TicksPerSecond != 0)
            throw new ArgumentException("The timeout is a whole number of seconds, from 300 to 2592000.");
        if (LifetimeOrDefault < Timeout || LifetimeOrDefault > MaxDuration)
            throw new ArgumentException($"The lifetime is from {(long)Timeout.TotalSeconds} to 2592000 seconds.");
    }
}

/// <summary>What a guest agrees to. The host chose the terms, so any that differ are refused.</summary>
/// <param name="Stake">The exact stake, in the token's smallest unit.</param>
public sealed record WagerConsent(BigInteger Stake)
{
    /// <summary>The exact token. By default, ETH.</summary>
    public Address? Token { get; init; }

    /// <summary>The exact rules, which need not be known ones. By default, any that Waxseal ships.</summary>
    public Address? Rules { get; init; }

    /// <summary>
    /// Stakes first and moves in a second transaction, even on a reserved offer. Set it for a token that rounds or
    /// rebases, which a host can make refuse a stake. Those that the client recognises get it anyway.
    /// </summary>
    public bool StakeFirst { get; init; }

    /// <summary>The longest that a silent host may hold the stake up. By default, one day.</summary>
    public TimeSpan MaxTimeout { get; init; } = TimeSpan.FromDays(1);
}
