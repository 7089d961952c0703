using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// A kind of game: anything that is staked on with one transaction and has to be seen to its end. After
/// <see cref="ChainConnection.AddGameKind"/>, it is listed, leased and resumed by <see cref="ChainConnection.Games"/>.
/// </summary>
public interface IGameKind
{
    /// <summary>
    /// Lower-case letters, digits and hyphens, such as <c>duel</c>. The vault keeps it: never change it.
    /// </summary>
    string Name { get; }

    /// <summary>The game that a transaction of the connection's player created or joined.</summary>
    long IdOf(ChainConnection connection, Address contract, TransactionReceipt receipt);

    /// <summary>
    /// Plays a game to its end from wherever the chain says that it stands. It is called again after a crash, so it
    /// can rely on nothing but the chain and the vault. The game leaves the ledger when this returns.
    /// </summary>
    /// <param name="connection">The chain, the player and the vault.</param>
    /// <param name="game">The game, which has its id.</param>
    /// <param name="cancellationToken">Also cancelled if the game's lease is lost.</param>
    /// <returns>The result, for <see cref="ResumeOutcome.Result"/>.</returns>
    Task<object> PlayAsync(ChainConnection connection, OpenGame game, CancellationToken cancellationToken);

    /// <summary>
    /// Whether the error says that the chain shows no such game, or no seat in it for the player. The ledger then
    /// looks for the id that a reorganisation gave it.
    /// </summary>
    bool IsMissing(Exception exception) => false;

    /// <summary>Whether a revert in simulation only means that the game has moved on since it was read.</summary>
    bool IsRace(ContractRefusedException revert) => false;

    /// <summary>
    /// The ids of the player's unfinished games, to find one again whose stake's hash is not known.
    /// </summary>
    Task<IReadOnlyList<long>> FindGameIdsAsync(
        ChainConnection connection, Address contract, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<long>>([]);
}
