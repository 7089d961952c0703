using System.Numerics;
using System.Security.Cryptography;
using Nethereum.ABI;
using Nethereum.Contracts;
using Nethereum.Util;
using Waxseal.Contracts.Wager.ContractDefinition;

namespace Waxseal.Contracts.Tests.Wagers;

public enum Stage : byte { Unused, Offered, Seated, Played, HostWon, GuestWon, Drawn, Forfeited, Lapsed, Void }

/// <summary>A wager's terms and its host's secret, and the calls that they make.</summary>
public sealed record Bet(string Host, string Guest, string Token, string Rules, BigInteger Stake, uint Move)
{
    public const string Nobody = AddressUtil.ZERO_ADDRESS;
    public const string Eth = AddressUtil.ZERO_ADDRESS;
    public const uint Rock = 1, Paper = 2, Scissors = 3;

    public ulong Round { get; init; } = 1;

    public uint Timeout { get; init; } = 600;

    public byte[] Commitment { get; init; } = [];

    /// <summary>Derived from the round, so that gas figures repeat exactly.</summary>
    public byte[] Salt => SHA256.HashData(BitConverter.GetBytes(Round));

    public ushort Slot => (ushort)(Round >> 24);

    public BigInteger Value => Token == Eth ? Stake : 0;

    public WagerTerms Terms => new()
    {
        Host = Host,
        Guest = Guest,
        Token = Token,
        Rules = Rules,
        Stake = Stake,
        Commitment = Commitment,
        Round = Round,
        Timeout = Timeout,
    };

    public Bet SealedFor(BigInteger chainId, string contract) => this with
    {
        Commitment = new ABIEncode().GetSha3ABIEncoded(
            new ABIValue("uint256", chainId),
            new ABIValue("address", contract),
            new ABIValue("uint256", Round),
            new ABIValue("address", Host),
            new ABIValue("uint256", Move),
            new ABIValue("bytes32", Salt)),
    };

    public FunctionMessage Open(uint lifetime = 3600) =>
        new OpenFunction { Terms = Terms, Lifetime = lifetime, AmountToSend = Value };

    public FunctionMessage Join(uint move) => new JoinFunction { Terms = Terms, Move = move, AmountToSend = Value };

    public FunctionMessage Sit() => new SitFunction { Terms = Terms, AmountToSend = Value };

    public FunctionMessage Play(uint move) => new PlayFunction { Terms = Terms, Move = move };

    public FunctionMessage Reveal() => new RevealFunction { Terms = Terms, Move = Move, Salt = Salt };

    public FunctionMessage Cancel() => new CancelFunction { Terms = Terms };

    public FunctionMessage Settle() => new SettleFunction { Terms = Terms };
}
