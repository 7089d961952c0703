// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IDuelClock} from "../interfaces/IDuelClock.sol";
import {IDuelResolver} from "../interfaces/IDuelResolver.sol";
import {Move, Outcome} from "../libraries/Moves.sol";
import {Phase, Progress} from "../libraries/Progress.sol";
import {Table, Tables, TableView} from "../libraries/Tables.sol";
import {Terms} from "../libraries/Terms.sol";

/// @title Rock-paper-scissors as the rules of a duel
/// @notice It holds no ETH. Every phase lasts ten minutes, and the first reveal starts a new ten minutes.
contract DuelResolver is IDuelResolver, IDuelClock {
    using Tables for Table;

    struct Duel {
        Table table;
        mapping(address player => bytes32) commitments;
    }

    /// @notice The `DuelManager` that starts duels here.
    // solhint-disable-next-line immutable-vars-naming
    address public immutable manager;
    mapping(uint256 duelId => Duel) private _duels;

    /// @notice A player sealed their move.
    event MoveCommitted(uint256 indexed duelId, address indexed player);
    /// @notice A player opened their move.
    event MoveRevealed(uint256 indexed duelId, address indexed player, Move move);

    /// @notice The duel has already been started.
    error AlreadyRegistered();
    /// @notice A duel has no result until both players have revealed.
    error NotBothRevealed();

    constructor(address manager_) {
        manager = manager_;
    }

    /// @inheritdoc IDuelResolver
    /// @dev The manager's `DuelAccepted` is the event for this change.
    function registerPlayers(uint256 duelId, address p1, address p2) external {
        if (msg.sender != manager) revert Tables.NotRegisteredPlayer();
        Table storage table = _duels[duelId].table;
        if (table.progress.phase() != Phase.None) revert AlreadyRegistered();
        if (p1 == p2) revert Tables.InvalidPlayer();

        table.begin(p1, p2, 1, Terms.STANDARD_PHASE);
    }

    /// @inheritdoc IDuelResolver
    function commitMove(uint256 duelId, bytes32 hash) external {
        Duel storage duel = _duels[duelId];
        duel.table.commit(duel.commitments, msg.sender, hash, Phase.Committing);
        emit MoveCommitted(duelId, msg.sender);
    }

    /// @inheritdoc IDuelResolver
    function revealMove(uint256 duelId, string calldata move, string calldata salt) external {
        Duel storage duel = _duels[duelId];
        // No move's word begins another's, so bytes cannot shift between word and salt to open a second move.
        bytes32 opening = keccak256(abi.encodePacked(move, salt));
        (Move played, Outcome outcome) = duel.table.reveal(duel.commitments, msg.sender, opening, _numberOf(move));
        if (outcome == Outcome.None) duel.table.restartClock(Terms.STANDARD_PHASE);
        emit MoveRevealed(duelId, msg.sender, played);
    }

    /// @inheritdoc IDuelResolver
    function getPlayers(uint256 duelId) public view returns (address[2] memory) {
        Table storage table = _duels[duelId].table;
        return [table.playerA, table.playerB];
    }

    /// @notice One player of a duel; zero if it has not been started.
    /// @param seat 0 for the challenger, 1 for the opponent.
    function duelPlayers(uint256 duelId, uint256 seat) external view returns (address) {
        if (seat > 1) revert Tables.InvalidPlayer();
        return getPlayers(duelId)[seat];
    }

    /// @inheritdoc IDuelResolver
    function hasRevealed(uint256 duelId, address player) external view returns (bool revealed) {
        (, revealed, ) = duelCommits(duelId, player);
    }

    /// @inheritdoc IDuelResolver
    function firstRevealTimestamp(uint256 duelId) external view returns (uint256) {
        Progress progress = _duels[duelId].table.progress;
        if (progress.move(Tables.A) == Move.None && progress.move(Tables.B) == Move.None) return 0;
        // The first reveal set the deadline, and nothing moves it again.
        return progress.deadline() - Terms.STANDARD_PHASE;
    }

    /// @inheritdoc IDuelClock
    function deadlineOf(uint256 duelId) external view returns (uint256) {
        return _duels[duelId].table.progress.deadline();
    }

    /// @notice All that a client needs to choose its next move. Only the manager knows whether the duel has paid out.
    function tableOf(uint256 duelId) external view returns (TableView memory table) {
        Duel storage duel = _duels[duelId];
        return duel.table.read(duel.commitments);
    }

    /// @notice All zeros for someone who is not a player.
    function duelCommits(uint256 duelId, address player) public view returns (bytes32 hash, bool revealed, Move move) {
        Duel storage duel = _duels[duelId];
        hash = duel.commitments[player];
        if (hash != 0) move = duel.table.progress.move(player == duel.table.playerB ? Tables.B : Tables.A);
        revealed = move != Move.None;
    }

    /// @inheritdoc IDuelResolver
    function resolveDuel(uint256 duelId) public view virtual returns (address winner) {
        Table storage table = _duels[duelId].table;
        if (table.progress.phase() != Phase.Decided) revert NotBothRevealed();
        return table.winnerOf(table.progress.outcome());
    }

    /// @dev 0, which is no move, for any other word.
    function _numberOf(string calldata word) private pure returns (uint256) {
        bytes32 hash = keccak256(bytes(word));
        if (hash == keccak256("rock")) return 1;
        if (hash == keccak256("paper")) return 2;
        return hash == keccak256("scissors") ? 3 : 0;
    }
}
