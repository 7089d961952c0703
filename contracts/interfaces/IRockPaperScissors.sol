// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Move} from "../libraries/Moves.sol";
import {TableView} from "../libraries/Tables.sol";
import {IPayouts} from "./IPayouts.sol";

/// @title Best-of-N rock-paper-scissors, for ETH or for one `WinningToken` each
/// @notice Ids start at 0 and turns at 1. A drawn turn is used up. A match ends as soon as the lead cannot be caught.
/// The winner of an ETH match takes the pot less the fee, and one new token; a level match shares the pot less the
/// fee. A token match moves only the two staked tokens. A refund carries no fee.
interface IRockPaperScissors is IPayouts {
    /// @dev `Created` lasts until the first commitment, and `Committed` until the end. `Revealed` is never reported.
    enum GameState {
        Created,
        Committed,
        Revealed,
        Finished,
        Cancelled
    }

    /// @dev Every field has a fixed size, so this is encoded exactly as sixteen separate return values would be.
    struct GameView {
        address playerA;
        address playerB;
        uint256 bet;
        uint256 timeoutInterval;
        uint256 revealDeadline;
        uint256 creationTime;
        uint256 joinDeadline;
        uint256 totalTurns;
        uint256 currentTurn;
        bytes32 commitA;
        bytes32 commitB;
        Move moveA;
        Move moveB;
        uint16 scoreA;
        uint16 scoreB;
        GameState state;
    }

    /// @notice A player opened a match. `bet` is in wei, and zero in a token match.
    event GameCreated(uint256 indexed gameId, address indexed creator, uint256 bet, uint256 totalTurns);
    /// @notice A player took the second seat.
    event PlayerJoined(uint256 indexed gameId, address indexed player);
    /// @notice A player sealed their move for a turn.
    event MoveCommitted(uint256 indexed gameId, address indexed player, uint256 currentTurn);
    /// @notice A player opened their move for a turn.
    event MoveRevealed(uint256 indexed gameId, address indexed player, Move move, uint256 currentTurn);
    /// @notice `winner` is zero for a drawn turn.
    event TurnCompleted(uint256 indexed gameId, address winner, uint256 currentTurn);
    /// @notice `winner` is zero for a level match. `prize` is the winner's ETH, so zero in a token match.
    event GameFinished(uint256 indexed gameId, address winner, uint256 prize);
    /// @notice The match ended with no result, and the stakes went back.
    event GameCancelled(uint256 indexed gameId);
    /// @notice The admin changed how many seconds later matches wait for an opponent.
    event JoinTimeoutUpdated(uint256 oldTimeout, uint256 newTimeout);

    /// @notice No match has that id.
    error UnknownGame(uint256 gameId);
    /// @notice An ETH match was joined with a token, or a token match with ETH.
    error WrongAsset();

    /// @notice Stakes the value sent, at least `minBet`, and opens a match for `joinTimeout` seconds.
    /// @param totalTurns Odd, and at most 65,535.
    /// @param timeoutInterval The length of each commit and reveal phase, from 5 minutes to 30 days, in seconds.
    function createGameWithEth(uint256 totalTurns, uint256 timeoutInterval) external payable returns (uint256 gameId);

    /// @notice As `createGameWithEth`, staking one token, which the caller must have approved.
    function createGameWithToken(uint256 totalTurns, uint256 timeoutInterval) external returns (uint256 gameId);

    /// @notice Takes the second seat of an ETH match. The value sent must equal its stake.
    function joinGameWithEth(uint256 gameId) external payable;

    /// @notice Takes the second seat of a token match, for one token, which the caller must have approved.
    function joinGameWithToken(uint256 gameId) external;

    /// @notice Seals the caller's move for the current turn.
    /// @param commitHash Keccak-256 of 33 bytes: the move, then the salt.
    function commitMove(uint256 gameId, bytes32 commitHash) external;

    /// @notice Opens the caller's commitment. The reveal that decides the match also pays it out.
    /// @param move 1 for rock, 2 for paper, 3 for scissors.
    function revealMove(uint256 gameId, uint8 move, bytes32 salt) external;

    /// @notice Ends a match whose commit or reveal deadline has passed. Open to anyone. Whoever alone acted wins the
    /// match. If neither did, or the first turn lacks a commitment, both are refunded.
    function timeoutReveal(uint256 gameId) external;

    /// @notice Refunds a match that nobody joined in time. Open to anyone.
    function timeoutJoin(uint256 gameId) external;

    /// @notice Refunds the caller's match, if nobody has joined it.
    function cancelGame(uint256 gameId) external;

    /// @notice Sets how long later matches wait for an opponent: from one hour to 30 days. For the admin.
    function setJoinTimeout(uint256 newTimeout) external;

    /// @notice All zeros for an unknown id. `revealDeadline` is zero outside a reveal phase.
    function games(uint256 gameId) external view returns (GameView memory game);

    /// @notice All that a client needs to choose its next step. The stake is zero in a token match.
    function tableOf(uint256 gameId) external view returns (TableView memory table, uint256 stake);

    /// @notice Whether `timeoutReveal` would succeed now, and who would win; zero for a refund.
    function canTimeoutReveal(uint256 gameId) external view returns (bool canTimeout, address winnerIfTimeout);

    /// @notice Whether `timeoutJoin` would succeed now.
    function canTimeoutJoin(uint256 gameId) external view returns (bool);

    /// @notice The owner of `winningToken`.
    /// @return This contract, which alone can mint the token.
    function tokenOwner() external view returns (address);
}
