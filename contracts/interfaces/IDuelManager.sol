// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Outcome} from "../libraries/Moves.sol";
import {IPayouts} from "./IPayouts.sol";

/// @title Holds the stakes of one-round duels between two named players
/// @notice Players pay here, and commit and reveal at `resolver()`. Ids start at 0. Whatever the resolver does, the
/// stakes go only to the two players, and can be collected 30 minutes after the duel was accepted at the latest.
interface IDuelManager is IPayouts {
    /// @notice The resolver was named, for good.
    event ResolverSet(address indexed resolver);
    /// @notice `player1` staked `betAmount` wei and challenged `player2`.
    event DuelCreated(uint256 indexed duelId, address indexed player1, address indexed player2, uint256 betAmount);
    /// @notice The opponent matched the stake, and the duel began.
    event DuelAccepted(uint256 indexed duelId, address indexed player2);
    /// @notice The duel was won, or drawn, in which case `winner` and `prize` are zero.
    event DuelResolved(uint256 indexed duelId, address indexed winner, uint256 prize);
    /// @notice The duel ended with no result, and the stakes went back.
    event DuelCancelled(uint256 indexed duelId);

    /// @notice The stake is zero, or is not exactly the challenger's.
    error NotEnoughETH();
    /// @notice The duel has ended or, for `acceptDuel` and `cancelDuel`, has already been accepted.
    error DuelAlreadyResolved();
    /// @notice The duel has not been accepted, or the resolver has no result for it.
    error DuelNotReady();
    /// @notice No duel has that id.
    error UnknownDuel(uint256 duelId);
    /// @notice Only the arbiter can name the resolver.
    error NotArbiter();
    /// @notice The resolver cannot be replaced.
    error ResolverAlreadySet();
    /// @notice No duel can be created until the resolver has been named.
    error ResolverNotSet();
    /// @notice The resolver has no code, or neither a resolver nor an arbiter was given.
    error InvalidResolver();
    /// @notice The resolver gave no answer, and may only have lacked gas. Send the call again with more.
    error NotEnoughGas();

    /// @notice Names the resolver, once. This is the arbiter's only privilege, and no duel can precede it.
    function setResolver(address newResolver) external;

    /// @notice Stakes the value sent and challenges `opponent`, who has ten minutes to accept.
    function createDuel(address opponent) external payable returns (uint256 duelId);

    /// @notice Matches the stake of a duel that names the caller, and starts it.
    function acceptDuel(uint256 duelId) external payable;

    /// @notice Refunds the caller's challenge, if it has not been accepted.
    function cancelDuel(uint256 duelId) external;

    /// @notice Pays out once both have revealed. Open to anyone. If the resolver names an outsider, both are refunded.
    function declareWinner(uint256 duelId) external;

    /// @notice Pays out a duel that is decided or past its deadline. Open to anyone. After a deadline a lone revealer
    /// wins, and otherwise the stakes go back.
    function claimVictoryIfTimeout(uint256 duelId) external;

    /// @notice All zeros for an unknown id.
    function duels(
        uint256 duelId
    )
        external
        view
        returns (
            address player1,
            address player2,
            uint256 betAmount,
            bool player1Paid,
            bool player2Paid,
            bool completed,
            address winner
        );

    /// @notice When a duel can next be timed out.
    /// @return The last second of the duel's current phase, or 0 once it has ended.
    function deadlineOf(uint256 duelId) external view returns (uint256);

    /// @notice How a duel ended. The challenger is player A.
    /// @return `None` while the duel runs, and after a refund.
    function outcomeOf(uint256 duelId) external view returns (Outcome);
}
