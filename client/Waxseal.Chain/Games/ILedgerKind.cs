using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>All that the ledger has to know about a kind of game.</summary>
internal interface ILedgerKind
{
    /// <summary>Such as "duel". It is kept in the vault.</summary>
    string Name { get; }

    /// <summary>The game that a transaction of the connection's player created or joined.</summary>
    long IdOf(ChainConnection connection, Address contract, TransactionReceipt receipt);

    /// <summary>Whether the error says that the chain shows no such game, or no seat in it for the player.</summary>
    bool IsMissing(Exception error);

    /// <summary>The unfinished games in which the chain shows the player.</summary>
    Task<IReadOnlyList<long>> FindSeatsAsync(
        ChainConnection connection, Address contract, CancellationToken cancellationToken);
}
