// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Move, Outcome} from "../libraries/Moves.sol";
import {TableView} from "../libraries/Tables.sol";
import {IPayouts} from "./IPayouts.sol";

/// @title One round of rock-paper-scissors against whoever brings the same stake
/// @notice An address is in one game at a time, so most calls take no id. Ids start at 1. Every phase lasts ten
/// minutes, and the first reveal starts a new ten minutes.
interface IGame is IPayouts {
    /// @notice A player staked `stake` wei and opened a game.
    event GameCreated(uint256 indexed gameId, address indexed creator, uint256 stake);
    /// @notice A player took the second seat.
    event PlayerJoined(uint256 indexed gameId, address indexed player);
    /// @notice A player sealed their move.
    event MoveCommitted(uint256 indexed gameId, address indexed player);
    /// @notice A player opened their move.
    event MoveRevealed(uint256 indexed gameId, address indexed player, Move move);
    /// @notice The game has paid out. `Outcome.None` is a refund.
    event GameEnded(uint256 indexed gameId, Outcome outcome);

    /// @notice The caller must first finish the game in which they sit.
    error AlreadyInGame(uint256 gameId);
    /// @notice The caller sits in no game.
    error NotInGame();
    /// @notice No game has that id.
    error UnknownGame(uint256 gameId);
    /// @notice Only `count` games have finished.
    error IndexOutOfRange(uint256 index, uint256 count);

    /// @notice Stakes the value sent, at least `BET_MIN`, and takes a seat.
    /// @param gameId The game to join with an equal stake; or 0 to join the one waiting at this stake, or open one.
    /// @return playerId 1 for the creator, 2 for the joiner.
    /// @return returnGameId The game in which the caller now sits.
    function register(uint256 gameId) external payable returns (uint256 playerId, uint256 returnGameId);

    /// @notice Commits the caller's move. A creator may do so before anyone has joined.
    /// @param encrMove SHA-256 of the text `<digit>-<password>`, with 1 for rock, 2 for paper and 3 for scissors.
    /// @return Always true.
    function play(bytes32 encrMove) external returns (bool);

    /// @notice Opens the caller's commitment, once both players have committed.
    function reveal(string calldata clearMove) external returns (Move);

    /// @notice Settles the caller's game. See `settle`.
    function getOutcome() external returns (Outcome);

    /// @notice Pays out a game that is decided or past its deadline, and frees both players. Open to anyone.
    function settle(uint256 gameId) external returns (Outcome);

    /// @notice Refunds the caller's game, if nobody has joined it.
    function cancel() external;

    /// @notice Where the caller sits.
    /// @return 1 or 2 for the caller's seat, or 0 outside a game.
    function whoAmI() external view returns (uint256);

    /// @notice The game in which the caller sits.
    /// @return The caller's game, or 0.
    function getMyActiveGameId() external view returns (uint256);

    /// @notice Whether both players of the caller's game have committed.
    function bothPlayed() external view returns (bool);

    /// @notice Whether both players of the caller's game have revealed.
    function bothRevealed() external view returns (bool);

    /// @notice Whether the creator of the caller's game has revealed.
    function playerARevealed() external view returns (bool);

    /// @notice Whether the joiner of the caller's game has revealed.
    function playerBRevealed() external view returns (bool);

    /// @notice The reveal clock of the caller's game.
    /// @return Seconds left to reveal: the full timeout until both have committed, and negative when overdue.
    function revealTimeLeft() external view returns (int256);

    /// @notice The caller's latest result.
    /// @return How the caller's last finished game ended.
    function getLastWinner() external view returns (Outcome);

    /// @notice A game's players, each one's stake, its result, and whether it is still unfinished.
    function getGameDetails(
        uint256 gameId
    )
        external
        view
        returns (address playerAAddr, address playerBAddr, uint256 initialBet, Outcome outcome, bool isActive);

    /// @notice All that a client needs to choose its next step. The commitments are zero once the game has closed.
    function tableOf(uint256 gameId) external view returns (TableView memory table, uint256 stake);

    /// @notice A finished game's players, each one's stake, and its result.
    /// @param index From 0, in order of finishing. Refunded games count.
    function getPastGame(
        uint256 index
    ) external view returns (address playerAAddr, address playerBAddr, uint256 initialBet, Outcome outcome);

    /// @notice The number of finished games, refunded ones included.
    function getPastGamesCount() external view returns (uint256);

    /// @notice The ids of up to `limit` finished games, from position `offset` in order of finishing.
    function getPastGameIdsPage(uint256 offset, uint256 limit) external view returns (uint256[] memory ids);

    /// @notice Every unfinished game, ascending. Its cost grows with the games ever played: prefer the paged form.
    function getActiveGameIds() external view returns (uint256[] memory ids);

    /// @notice The unfinished games among the `span` ids that follow `afterId`, ascending.
    function getActiveGameIdsPage(uint256 afterId, uint256 span) external view returns (uint256[] memory ids);

    /// @notice Counts the games, finished or not.
    /// @return The number of games ever opened, which is also the highest id.
    function gameCounter() external view returns (uint256);

    /// @notice All the wei that the contract holds, credits included.
    function getContractBalance() external view returns (uint256);
}
