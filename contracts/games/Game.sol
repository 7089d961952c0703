// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IGame} from "../interfaces/IGame.sol";
import {GameList, GameLists} from "../libraries/GameLists.sol";
import {Move, Outcome} from "../libraries/Moves.sol";
import {Phase, Progress} from "../libraries/Progress.sol";
import {Table, Tables, TableView} from "../libraries/Tables.sol";
import {Terms} from "../libraries/Terms.sol";
import {Payouts} from "./Payouts.sol";

/// @title One round of rock-paper-scissors against whoever brings the same stake
contract Game is IGame, Payouts {
    using GameLists for GameList;
    using Tables for Table;

    struct Record {
        Table table;
        uint96 stake;
    }

    struct Player {
        uint40 gameId;
        Outcome lastOutcome;
    }

    /// @notice The least stake, in wei.
    uint256 public constant BET_MIN = Terms.MIN_STAKE;
    /// @notice The length of each phase, in seconds.
    uint256 public constant REVEAL_TIMEOUT = Terms.STANDARD_PHASE;

    GameList private _list;
    mapping(uint256 gameId => Record) private _games;
    mapping(address account => Player) private _players;
    /// @dev Kept by player, not by game, so that a player's next game reuses the slot at a quarter of the price.
    mapping(address account => bytes32) private _commitments;
    /// @dev An equal stake always joins a waiting game, so only the newest game of each stake can still be waiting.
    mapping(uint256 stake => uint256 gameId) private _newestAtStake;

    /// @inheritdoc IGame
    function register(uint256 gameId) external payable returns (uint256 playerId, uint256 returnGameId) {
        Player storage player = _players[msg.sender];
        if (player.gameId != 0) revert AlreadyInGame(player.gameId);
        uint96 stake = Terms.checkStake(msg.value, BET_MIN);

        returnGameId = gameId == 0 ? _waitingAt(stake) : gameId;
        if (returnGameId == 0) {
            (playerId, returnGameId) = (1, _create(stake));
        } else {
            playerId = 2;
            _join(returnGameId);
        }
        player.gameId = uint40(returnGameId);
    }

    /// @inheritdoc IGame
    function play(bytes32 encrMove) external returns (bool) {
        uint256 gameId = _callerGameId();
        Table storage table = _games[gameId].table;
        Phase phase = table.progress.phase() == Phase.Open ? Phase.Open : Phase.Committing;
        table.commit(_commitments, msg.sender, encrMove, phase);
        emit MoveCommitted(gameId, msg.sender);
        return true;
    }

    /// @inheritdoc IGame
    function reveal(string calldata clearMove) external returns (Move) {
        uint256 gameId = _callerGameId();
        Table storage table = _games[gameId].table;
        bytes calldata text = bytes(clearMove);
        (Move move, Outcome outcome) = table.reveal(_commitments, msg.sender, sha256(text), _firstDigit(text));
        if (outcome == Outcome.None) table.restartClock(Terms.STANDARD_PHASE);
        emit MoveRevealed(gameId, msg.sender, move);
        return move;
    }

    /// @inheritdoc IGame
    function getOutcome() external returns (Outcome) {
        return settle(_callerGameId());
    }

    /// @inheritdoc IGame
    function cancel() external {
        uint256 gameId = _callerGameId();
        _games[gameId].table.cancel(msg.sender);
        _end(gameId, Outcome.None);
    }

    /// @inheritdoc IGame
    function whoAmI() external view returns (uint256) {
        uint256 gameId = _players[msg.sender].gameId;
        if (gameId == 0) return 0;
        return _games[gameId].table.playerA == msg.sender ? 1 : 2;
    }

    /// @inheritdoc IGame
    function getMyActiveGameId() external view returns (uint256) {
        return _players[msg.sender].gameId;
    }

    /// @inheritdoc IGame
    function bothPlayed() external view returns (bool) {
        return _callerProgress().phase() >= Phase.Revealing;
    }

    /// @inheritdoc IGame
    function bothRevealed() external view returns (bool) {
        return _callerProgress().phase() == Phase.Decided;
    }

    /// @inheritdoc IGame
    function playerARevealed() external view returns (bool) {
        return _callerProgress().move(Tables.A) != Move.None;
    }

    /// @inheritdoc IGame
    function playerBRevealed() external view returns (bool) {
        return _callerProgress().move(Tables.B) != Move.None;
    }

    /// @inheritdoc IGame
    function revealTimeLeft() external view returns (int256) {
        Progress progress = _callerProgress();
        if (progress.phase() < Phase.Revealing) return int256(REVEAL_TIMEOUT);
        return int256(progress.deadline()) - int256(block.timestamp);
    }

    /// @inheritdoc IGame
    function getLastWinner() external view returns (Outcome) {
        return _players[msg.sender].lastOutcome;
    }

    /// @inheritdoc IGame
    function getGameDetails(
        uint256 gameId
    )
        external
        view
        returns (address playerAAddr, address playerBAddr, uint256 initialBet, Outcome outcome, bool isActive)
    {
        Record storage game = _known(gameId);
        Table storage table = game.table;
        return (
            table.playerA,
            table.playerB,
            game.stake,
            table.progress.outcome(),
            table.progress.phase() != Phase.Closed
        );
    }

    /// @inheritdoc IGame
    function tableOf(uint256 gameId) external view returns (TableView memory table, uint256 stake) {
        Record storage game = _known(gameId);
        (table, stake) = (game.table.read(_commitments), game.stake);
        if (table.phase == Phase.Closed) (table.commitA, table.commitB) = (0, 0);
    }

    /// @inheritdoc IGame
    function getPastGame(
        uint256 index
    ) external view returns (address playerAAddr, address playerBAddr, uint256 initialBet, Outcome outcome) {
        if (index >= _list.finished.length) revert IndexOutOfRange(index, _list.finished.length);
        Record storage game = _games[_list.finished[index]];
        return (game.table.playerA, game.table.playerB, game.stake, game.table.progress.outcome());
    }

    /// @inheritdoc IGame
    function getPastGamesCount() external view returns (uint256) {
        return _list.finished.length;
    }

    /// @inheritdoc IGame
    function getPastGameIdsPage(uint256 offset, uint256 limit) external view returns (uint256[] memory ids) {
        return _list.finishedPage(offset, limit);
    }

    /// @inheritdoc IGame
    function getActiveGameIds() external view returns (uint256[] memory ids) {
        return _list.activePage(0, type(uint256).max);
    }

    /// @inheritdoc IGame
    function getActiveGameIdsPage(uint256 afterId, uint256 span) external view returns (uint256[] memory ids) {
        return _list.activePage(afterId, span);
    }

    /// @inheritdoc IGame
    function gameCounter() external view returns (uint256) {
        return _list.count;
    }

    /// @inheritdoc IGame
    function getContractBalance() external view returns (uint256) {
        return address(this).balance;
    }

    /// @inheritdoc IGame
    function settle(uint256 gameId) public returns (Outcome outcome) {
        outcome = _known(gameId).table.close();
        _end(gameId, outcome);
    }

    function _create(uint96 stake) private returns (uint256 gameId) {
        gameId = _list.add();
        Record storage game = _games[gameId];
        game.table.open(msg.sender, 1, Terms.STANDARD_PHASE, Terms.STANDARD_PHASE);
        game.stake = stake;
        _newestAtStake[stake] = gameId;
        emit GameCreated(gameId, msg.sender, stake);
    }

    function _join(uint256 gameId) private {
        Record storage game = _known(gameId);
        Terms.requireEqualStake(msg.value, game.stake);
        game.table.join(msg.sender);
        emit PlayerJoined(gameId, msg.sender);
    }

    function _end(uint256 gameId, Outcome outcome) private {
        Record storage game = _games[gameId];
        (address playerA, address playerB) = (game.table.playerA, game.table.playerB);
        _release(playerA, outcome);
        if (playerB != address(0)) _release(playerB, outcome);
        _list.finish(gameId);
        emit GameEnded(gameId, outcome);
        _payPot(outcome, playerA, playerB, _pot(playerB, game.stake));
    }

    function _release(address account, Outcome outcome) private {
        Player storage player = _players[account];
        (player.gameId, player.lastOutcome) = (0, outcome);
    }

    /// @dev 0 if no game of this stake can be joined.
    function _waitingAt(uint256 stake) private view returns (uint256 gameId) {
        gameId = _newestAtStake[stake];
        Progress progress = _games[gameId].table.progress;
        if (progress.phase() != Phase.Open || block.timestamp > progress.deadline()) gameId = 0;
    }

    function _known(uint256 gameId) private view returns (Record storage game) {
        game = _games[gameId];
        if (game.table.progress.phase() == Phase.None) revert UnknownGame(gameId);
    }

    function _callerGameId() private view returns (uint256 gameId) {
        gameId = _players[msg.sender].gameId;
        if (gameId == 0) revert NotInGame();
    }

    /// @dev Outside a game this is table 0, which is never used and so answers every view with its zero.
    function _callerProgress() private view returns (Progress) {
        return _games[_players[msg.sender].gameId].table.progress;
    }

    /// @dev 0, which is no move, for an empty text or a character below "0".
    function _firstDigit(bytes calldata text) private pure returns (uint256) {
        return text.length == 0 || text[0] < "0" ? 0 : uint8(text[0]) - uint8(bytes1("0"));
    }
}
