// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IRockPaperScissors} from "../interfaces/IRockPaperScissors.sol";
import {Move, Outcome} from "../libraries/Moves.sol";
import {Hand, Phase, Progress} from "../libraries/Progress.sol";
import {Table, Tables, TableView} from "../libraries/Tables.sol";
import {Terms} from "../libraries/Terms.sol";
import {Fees} from "./Fees.sol";
import {WinningToken} from "./WinningToken.sol";

/// @title Best-of-N rock-paper-scissors, for ETH or for one `WinningToken` each
/// @dev The token is this contract's own, has no hooks and reverts on failure, so its results need no checking.
contract RockPaperScissors is IRockPaperScissors, Fees {
    using Tables for Table;

    /// @dev A stake of zero marks a token match.
    struct Match {
        Table table;
        uint96 stake;
        uint40 creationTime;
        uint40 joinDeadline;
        mapping(address player => bytes32) commitments;
    }

    uint256 private constant MIN_JOIN_TIMEOUT = 1 hours;
    /// @notice The least stake in ETH, in wei.
    // solhint-disable-next-line const-name-snakecase
    uint256 public constant minBet = Terms.MIN_STAKE;

    /// @notice The token that the winner of an ETH match earns, and that a token match stakes.
    // solhint-disable-next-line immutable-vars-naming
    WinningToken public immutable winningToken = new WinningToken();
    /// @notice The number of matches ever created, which is also the next id.
    uint224 public gameCounter;
    /// @notice The seconds for which a new match waits for an opponent.
    uint32 public joinTimeout = 1 days;
    mapping(uint256 gameId => Match) private _matches;

    /// @param feePercent The admin's share of each ETH pot that is played for: 10 at most.
    constructor(uint256 feePercent) Fees(feePercent) {}

    /// @inheritdoc IRockPaperScissors
    function createGameWithEth(uint256 totalTurns, uint256 timeoutInterval) external payable returns (uint256 gameId) {
        return _create(Terms.checkStake(msg.value, minBet), totalTurns, timeoutInterval);
    }

    /// @inheritdoc IRockPaperScissors
    function createGameWithToken(uint256 totalTurns, uint256 timeoutInterval) external returns (uint256 gameId) {
        gameId = _create(0, totalTurns, timeoutInterval);
        winningToken.transferFrom(msg.sender, address(this), 1);
    }

    /// @inheritdoc IRockPaperScissors
    function joinGameWithEth(uint256 gameId) external payable {
        Match storage game = _known(gameId);
        if (game.stake == 0) revert WrongAsset();
        Terms.requireEqualStake(msg.value, game.stake);
        game.table.join(msg.sender);
        emit PlayerJoined(gameId, msg.sender);
    }

    /// @inheritdoc IRockPaperScissors
    function joinGameWithToken(uint256 gameId) external {
        Match storage game = _known(gameId);
        if (game.stake != 0) revert WrongAsset();
        game.table.join(msg.sender);
        emit PlayerJoined(gameId, msg.sender);
        winningToken.transferFrom(msg.sender, address(this), 1);
    }

    /// @inheritdoc IRockPaperScissors
    function commitMove(uint256 gameId, bytes32 commitHash) external {
        Match storage game = _matches[gameId];
        game.table.commit(game.commitments, msg.sender, commitHash, Phase.Committing);
        emit MoveCommitted(gameId, msg.sender, game.table.progress.turn());
    }

    /// @inheritdoc IRockPaperScissors
    function revealMove(uint256 gameId, uint8 move, bytes32 salt) external {
        Match storage game = _matches[gameId];
        Table storage table = game.table;
        uint256 turn = table.progress.turn();
        bytes32 opening = keccak256(abi.encodePacked(move, salt));
        (Move played, Outcome turnOutcome) = table.reveal(game.commitments, msg.sender, opening, move);
        emit MoveRevealed(gameId, msg.sender, played, turn);
        if (turnOutcome == Outcome.None) return;

        emit TurnCompleted(gameId, table.winnerOf(turnOutcome), turn);
        if (table.progress.phase() == Phase.Decided) _end(gameId, game, table.close());
    }

    /// @inheritdoc IRockPaperScissors
    function timeoutReveal(uint256 gameId) external {
        Match storage game = _known(gameId);
        if (game.table.progress.phase() == Phase.Open) revert Tables.WrongPhase(Phase.Open);
        _end(gameId, game, game.table.close());
    }

    /// @inheritdoc IRockPaperScissors
    function timeoutJoin(uint256 gameId) external {
        Match storage game = _known(gameId);
        Tables.requirePhase(game.table.progress, Phase.Open);
        _end(gameId, game, game.table.close());
    }

    /// @inheritdoc IRockPaperScissors
    function cancelGame(uint256 gameId) external {
        Match storage game = _known(gameId);
        game.table.cancel(msg.sender);
        _end(gameId, game, Outcome.None);
    }

    /// @inheritdoc IRockPaperScissors
    function setJoinTimeout(uint256 newTimeout) external onlyAdmin {
        uint256 oldTimeout = joinTimeout;
        joinTimeout = Terms.checkTimeout(newTimeout, MIN_JOIN_TIMEOUT);
        emit JoinTimeoutUpdated(oldTimeout, newTimeout);
    }

    /// @inheritdoc IRockPaperScissors
    function games(uint256 gameId) external view returns (GameView memory game) {
        Match storage stored = _matches[gameId];
        TableView memory table = stored.table.read(stored.commitments);
        (game.playerA, game.playerB, game.bet) = (table.playerA, table.playerB, stored.stake);
        (game.timeoutInterval, game.creationTime) = (table.phaseSeconds, stored.creationTime);
        (game.joinDeadline, game.totalTurns, game.currentTurn) = (stored.joinDeadline, table.totalTurns, table.turn);
        if (table.phase == Phase.Revealing) game.revealDeadline = table.deadline;
        (game.commitA, game.commitB) = (table.commitA, table.commitB);
        (game.moveA, game.moveB) = (stored.table.progress.move(Tables.A), stored.table.progress.move(Tables.B));
        (game.scoreA, game.scoreB, game.state) = (table.scoreA, table.scoreB, _stateOf(table));
    }

    /// @inheritdoc IRockPaperScissors
    function tableOf(uint256 gameId) external view returns (TableView memory table, uint256 stake) {
        Match storage game = _known(gameId);
        return (game.table.read(game.commitments), game.stake);
    }

    /// @inheritdoc IRockPaperScissors
    function canTimeoutReveal(uint256 gameId) external view returns (bool canTimeout, address winnerIfTimeout) {
        Table storage table = _matches[gameId].table;
        (bool over, Outcome outcome) = Tables.verdict(table.progress);
        return (over && table.progress.phase() != Phase.Open, table.winnerOf(outcome));
    }

    /// @inheritdoc IRockPaperScissors
    function canTimeoutJoin(uint256 gameId) external view returns (bool) {
        Progress progress = _matches[gameId].table.progress;
        (bool over, ) = Tables.verdict(progress);
        return over && progress.phase() == Phase.Open;
    }

    /// @inheritdoc IRockPaperScissors
    function tokenOwner() external view returns (address) {
        return winningToken.owner();
    }

    function _create(uint96 stake, uint256 totalTurns, uint256 timeoutInterval) private returns (uint256 gameId) {
        uint16 turns = Terms.checkTurns(totalTurns);
        uint32 phaseSeconds = Terms.checkTimeout(timeoutInterval, Terms.MIN_TIMEOUT);

        gameId = gameCounter++;
        Match storage game = _matches[gameId];
        game.table.open(msg.sender, turns, phaseSeconds, joinTimeout);
        (game.stake, game.creationTime, game.joinDeadline) = (
            stake,
            uint40(block.timestamp),
            uint40(game.table.progress.deadline())
        );
        emit GameCreated(gameId, msg.sender, stake, totalTurns);
    }

    function _end(uint256 gameId, Match storage game, Outcome outcome) private {
        (address playerA, address playerB) = (game.table.playerA, game.table.playerB);
        address winner = game.table.winnerOf(outcome);
        uint256 stake = game.stake;
        uint256 pot = _takeFee(gameId, outcome, _pot(playerB, stake));
        if (outcome == Outcome.None) emit GameCancelled(gameId);
        else emit GameFinished(gameId, winner, winner == address(0) ? 0 : pot);

        if (stake == 0) return _payTokens(outcome, playerA, playerB);
        if (winner != address(0)) winningToken.mint(winner, 1);
        _payPot(outcome, playerA, playerB, pot);
    }

    function _payTokens(Outcome outcome, address playerA, address playerB) private {
        (uint256 toA, uint256 toB) = _shares(outcome, playerB, _pot(playerB, 1));
        if (toA != 0) winningToken.transfer(playerA, toA);
        if (toB != 0) winningToken.transfer(playerB, toB);
    }

    function _known(uint256 gameId) private view returns (Match storage game) {
        game = _matches[gameId];
        if (game.table.progress.phase() == Phase.None) revert UnknownGame(gameId);
    }

    function _stateOf(TableView memory table) private pure returns (GameState) {
        if (table.phase == Phase.Closed)
            return table.outcome == Outcome.None ? GameState.Cancelled : GameState.Finished;
        bool begun = table.turn > 1 || table.handA != Hand.Empty || table.handB != Hand.Empty;
        return begun ? GameState.Committed : GameState.Created;
    }
}
