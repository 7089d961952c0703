// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Move, Moves, Outcome} from "./Moves.sol";
import {Hand, Phase, Progress} from "./Progress.sol";

/// @dev Two slots. A commit or a reveal writes only the second. `joinBy` is for a game that leaves the second unwritten
/// until someone joins, and the library ignores it.
struct Table {
    address playerA;
    uint32 phaseSeconds;
    uint16 totalTurns;
    uint40 joinBy;
    address playerB;
    Progress progress;
}

/// @notice A table as a client reads it. The hands and commitments are those of the current, or last, turn.
struct TableView {
    address playerA;
    address playerB;
    uint32 phaseSeconds;
    uint16 totalTurns;
    uint16 turn;
    uint16 scoreA;
    uint16 scoreB;
    uint40 deadline;
    Phase phase;
    Outcome outcome;
    Hand handA;
    Hand handB;
    bytes32 commitA;
    bytes32 commitB;
}

/// @title The seats, turns and deadlines of a two-player commit-reveal game
/// @notice A move is in time up to and including the deadline's second; a timeout is due from the next one.
/// @dev Commitments, by player, are passed in beside the table. Whoever has one there counts as seated, so tables may
/// share a mapping, and so reuse its slots, only if the caller has itself checked that the player sits at this table.
library Tables {
    uint256 internal constant A = 0;
    uint256 internal constant B = 1;

    /// @notice The caller has no part in this game.
    error NotRegisteredPlayer();
    /// @notice Only the game's creator can do this.
    error NotCreator();
    /// @notice That address cannot take that seat, or there is no such seat.
    error InvalidPlayer();
    /// @notice The game is in `phase`, which does not allow this.
    error WrongPhase(Phase phase);
    /// @notice The last second for this step was `deadline`.
    error DeadlinePassed(uint256 deadline);
    /// @notice The game is undecided, and its players have until `deadline`.
    error DeadlineNotPassed(uint256 deadline);
    /// @notice The caller has already sealed a move for this turn.
    error AlreadyCommitted();
    /// @notice A commitment cannot be zero.
    error EmptyCommitment();
    /// @notice The commitment is the same as the opponent's.
    error CopiedCommitment();
    /// @notice The caller has already opened their move for this turn.
    error AlreadyRevealed();
    /// @notice The move and its secret do not match the commitment.
    error InvalidCommit();

    /// @notice Seats the creator at an unused table, and holds the other seat for `joinSeconds`.
    function open(
        Table storage table,
        address creator,
        uint16 totalTurns,
        uint32 phaseSeconds,
        uint32 joinSeconds
    ) internal {
        (table.playerA, table.phaseSeconds, table.totalTurns) = (creator, phaseSeconds, totalTurns);
        table.progress = _start(Progress.wrap(0).withTurn(1), Phase.Open, joinSeconds);
    }

    /// @notice Seats both players at an unused table, and starts the first turn.
    function begin(
        Table storage table,
        address playerA,
        address playerB,
        uint16 totalTurns,
        uint32 phaseSeconds
    ) internal {
        (table.playerA, table.phaseSeconds, table.totalTurns) = (playerA, phaseSeconds, totalTurns);
        (table.playerB, table.progress) = (
            playerB,
            _start(Progress.wrap(0).withTurn(1), Phase.Committing, phaseSeconds)
        );
    }

    function join(Table storage table, address player) internal {
        Progress progress = table.progress;
        _requireInTime(progress, Phase.Open);
        if (player == table.playerA) revert InvalidPlayer();
        (table.playerB, table.progress) = (player, _start(progress, Phase.Committing, table.phaseSeconds));
    }

    /// @notice Takes a player's commitment for the current turn. The second one opens the reveal phase.
    /// @param phase `Committing`, or `Open` for a game that lets its creator commit before anyone has joined.
    function commit(
        Table storage table,
        mapping(address => bytes32) storage commitments,
        address player,
        bytes32 commitment,
        Phase phase
    ) internal {
        uint256 seat = _seatOf(table, commitments, player);
        Progress progress = table.progress;
        if (progress.hand(seat) != Hand.Empty) revert AlreadyCommitted();
        _requireInTime(progress, phase);
        if (commitment == 0) revert EmptyCommitment();

        if (progress.hand(seat ^ 1) == Hand.Sealed) {
            // The hashes name no player, so a copier could replay the reveal too and never lose.
            if (commitments[seat == A ? table.playerB : table.playerA] == commitment) revert CopiedCommitment();
            progress = _start(progress, Phase.Revealing, table.phaseSeconds);
        }
        commitments[player] = commitment;
        table.progress = progress.withHand(seat, Hand.Sealed);
    }

    /// @notice Opens a player's commitment. The second reveal scores the turn, then starts the next or decides the game.
    /// @param opening The hash of what the player revealed, by the game's own formula.
    /// @return move The move that `moveNumber` stands for.
    /// @return turnOutcome `None` while the other player has yet to reveal.
    function reveal(
        Table storage table,
        mapping(address => bytes32) storage commitments,
        address player,
        bytes32 opening,
        uint256 moveNumber
    ) internal returns (Move move, Outcome turnOutcome) {
        uint256 seat = _seatOf(table, commitments, player);
        Progress progress = table.progress;
        if (progress.move(seat) != Move.None) revert AlreadyRevealed();
        _requireInTime(progress, Phase.Revealing);
        if (commitments[player] != opening) revert InvalidCommit();
        move = Moves.fromNumber(moveNumber);

        progress = progress.withHand(seat, Hand(moveNumber));
        Move other = progress.move(seat ^ 1);
        if (other != Move.None) {
            turnOutcome = seat == A ? Moves.judge(move, other) : Moves.judge(other, move);
            progress = _afterTurn(table, progress, turnOutcome);
        }
        table.progress = progress;
    }

    /// @notice Gives the current phase `length` seconds from now.
    function restartClock(Table storage table, uint32 length) internal {
        table.progress = table.progress.withDeadline(block.timestamp + length);
    }

    /// @notice Ends a decided or expired game, once. The caller then pays by the outcome.
    function close(Table storage table) internal returns (Outcome outcome) {
        Progress progress = table.progress;
        Phase phase = progress.phase();
        if (phase == Phase.None || phase == Phase.Closed) revert WrongPhase(phase);
        bool over;
        (over, outcome) = verdict(progress);
        if (!over) revert DeadlineNotPassed(progress.deadline());
        table.progress = progress.withPhase(Phase.Closed).withOutcome(outcome);
    }

    /// @notice Ends a game that nobody has joined, on its creator's word.
    function cancel(Table storage table, address caller) internal {
        requirePhase(table.progress, Phase.Open);
        if (caller != table.playerA) revert NotCreator();
        table.progress = table.progress.withPhase(Phase.Closed);
    }

    /// @return The zero address for a draw or a refund.
    function winnerOf(Table storage table, Outcome outcome) internal view returns (address) {
        if (outcome == Outcome.PlayerA) return table.playerA;
        return outcome == Outcome.PlayerB ? table.playerB : address(0);
    }

    function read(
        Table storage table,
        mapping(address => bytes32) storage commitments
    ) internal view returns (TableView memory shown) {
        Progress progress = table.progress;
        (shown.playerA, shown.playerB) = (table.playerA, table.playerB);
        (shown.phaseSeconds, shown.totalTurns, shown.turn) = (table.phaseSeconds, table.totalTurns, progress.turn());
        (shown.scoreA, shown.scoreB) = (progress.score(A), progress.score(B));
        (shown.deadline, shown.phase, shown.outcome) = (
            uint40(progress.deadline()),
            progress.phase(),
            progress.outcome()
        );
        (shown.handA, shown.handB) = (progress.hand(A), progress.hand(B));
        // A commitment's slot is never wiped, so the hand says whether it counts.
        if (shown.handA != Hand.Empty) shown.commitA = commitments[shown.playerA];
        if (shown.handB != Hand.Empty) shown.commitB = commitments[shown.playerB];
    }

    /// @notice Whether `close` would end the game now, and how. `Outcome.None` is a refund.
    function verdict(Progress progress) internal view returns (bool over, Outcome outcome) {
        Phase phase = progress.phase();
        if (phase == Phase.Decided) return (true, progress.outcome());
        if (phase == Phase.None || phase == Phase.Closed || block.timestamp <= progress.deadline()) {
            return (false, Outcome.None);
        }
        (bool sealedA, bool sealedB) = (progress.hand(A) == Hand.Sealed, progress.hand(B) == Hand.Sealed);
        if (phase == Phase.Revealing) return (true, forfeit(!sealedA, !sealedB));
        // Nobody loses a stake before having played.
        return (true, progress.turn() == 1 ? Outcome.None : forfeit(sealedA, sealedB));
    }

    function requirePhase(Progress progress, Phase phase) internal pure {
        if (progress.phase() != phase) revert WrongPhase(progress.phase());
    }

    /// @notice The outcome of a missed deadline: whoever alone acted wins, and otherwise both are refunded.
    function forfeit(bool actedA, bool actedB) internal pure returns (Outcome) {
        if (actedA == actedB) return Outcome.None;
        return actedA ? Outcome.PlayerA : Outcome.PlayerB;
    }

    /// @notice A match's result once the lead cannot be caught or no turn is left, and `None` until then.
    function standing(uint16 scoreA, uint16 scoreB, uint16 turnsLeft) internal pure returns (Outcome) {
        // Sums of two 16-bit numbers cannot overflow a word.
        unchecked {
            if (scoreA > uint256(scoreB) + turnsLeft) return Outcome.PlayerA;
            if (scoreB > uint256(scoreA) + turnsLeft) return Outcome.PlayerB;
        }
        return turnsLeft == 0 ? Outcome.Draw : Outcome.None;
    }

    function _afterTurn(Table storage table, Progress progress, Outcome turnOutcome) private view returns (Progress) {
        // No score passes the turn, and the turn never passes `totalTurns`, which fits in 16 bits.
        unchecked {
            if (turnOutcome != Outcome.Draw) {
                uint256 winner = turnOutcome == Outcome.PlayerA ? A : B;
                progress = progress.withScore(winner, progress.score(winner) + 1);
            }
            uint16 turn = progress.turn();
            Outcome outcome = standing(progress.score(A), progress.score(B), table.totalTurns - turn);
            if (outcome != Outcome.None) return progress.withPhase(Phase.Decided).withOutcome(outcome);
            return _start(progress.withTurn(turn + 1), Phase.Committing, table.phaseSeconds);
        }
    }

    /// @dev An earlier commitment shows that the player is seated, which saves reading the table's first slot.
    function _seatOf(
        Table storage table,
        mapping(address => bytes32) storage commitments,
        address player
    ) private view returns (uint256) {
        if (player == table.playerB) return B;
        if (commitments[player] != 0 || player == table.playerA) return A;
        revert NotRegisteredPlayer();
    }

    function _start(Progress progress, Phase phase, uint256 length) private view returns (Progress) {
        return progress.withPhase(phase).withDeadline(block.timestamp + length);
    }

    function _requireInTime(Progress progress, Phase phase) private view {
        requirePhase(progress, phase);
        if (block.timestamp > progress.deadline()) revert DeadlinePassed(progress.deadline());
    }
}
