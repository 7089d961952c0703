// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Payouts} from "../games/Payouts.sol";
import {IMatchChannel} from "../interfaces/IMatchChannel.sol";
import {Move, Moves, Outcome} from "../libraries/Moves.sol";
import {Hand, Phase, Progress} from "../libraries/Progress.sol";
import {Table, Tables, TableView} from "../libraries/Tables.sol";
import {Terms} from "../libraries/Terms.sol";
import {ChannelMessages} from "./ChannelMessages.sol";

/// @title Best-of-N rock-paper-scissors, played off chain for stakes held here
/// @dev A channel is an ordinary table whose clock is stopped, and which a signed turn can move forward.
contract MatchChannel is IMatchChannel, ChannelMessages, Payouts {
    using Tables for Table;

    /// @dev Three slots, unless there is a dispute. `keys` is described at `tableOf`.
    struct Channel {
        Table table;
        uint96 stake;
        bytes20 keys;
        mapping(address player => bytes32) commitments;
    }

    uint256 private constant JOIN_SECONDS = 1 hours;
    uint256 private constant NO_DEADLINE = 2 ** 36 - 1;

    /// @inheritdoc IMatchChannel
    uint256 public nextChannelId = 1;
    mapping(uint256 channelId => Channel) private _channels;

    /// @inheritdoc IMatchChannel
    function open(uint256 totalTurns, uint256 phaseSeconds, address key) external payable returns (uint256 channelId) {
        uint96 stake = Terms.checkStake(msg.value, Terms.MIN_STAKE);
        uint16 turns = Terms.checkTurns(totalTurns);
        uint32 window = Terms.checkTimeout(phaseSeconds, Terms.MIN_TIMEOUT);
        uint40 joinBy = uint40(block.timestamp + JOIN_SECONDS);
        if (key == address(0)) key = msg.sender;

        channelId = nextChannelId++;
        Channel storage channel = _channels[channelId];
        Table storage table = channel.table;
        (table.playerA, table.phaseSeconds, table.totalTurns, table.joinBy) = (msg.sender, window, turns, joinBy);
        (channel.stake, channel.keys) = (stake, bytes20(key));
        emit ChannelOpened(channelId, msg.sender, key, stake, totalTurns, phaseSeconds);
    }

    /// @inheritdoc IMatchChannel
    function join(
        uint256 channelId,
        address host,
        address hostKey,
        uint256 totalTurns,
        uint256 phaseSeconds,
        address key
    ) external payable {
        Channel storage channel = _known(channelId);
        Table storage table = channel.table;
        table.join(msg.sender);
        Terms.requireEqualStake(msg.value, channel.stake);
        if (host != table.playerA || bytes20(hostKey) != channel.keys) revert TermsDiffer();
        if (totalTurns != table.totalTurns || phaseSeconds != table.phaseSeconds) revert TermsDiffer();
        if (key == address(0)) key = msg.sender;

        table.progress = table.progress.withDeadline(NO_DEADLINE);
        channel.keys = _pair(hostKey, key);
        emit ChannelJoined(channelId, msg.sender, key);
    }

    /// @inheritdoc IMatchChannel
    function settle(
        uint256 channelId,
        SignedTurn calldata signed,
        Opening calldata openingA,
        Opening calldata openingB
    ) external {
        Channel storage channel = _known(channelId);
        Table storage table = channel.table;
        Progress progress = _accept(channelId, channel, signed, true);
        (uint16 turn, uint16 scoreA, uint16 scoreB) = (signed.turn, signed.scoreA, signed.scoreB);
        if (
            _commitmentOf(channelId, turn, table.playerA, openingA) != signed.commitA ||
            _commitmentOf(channelId, turn, table.playerB, openingB) != signed.commitB
        ) revert Tables.InvalidCommit();

        Outcome outcome = Moves.judge(Moves.fromNumber(openingA.move), Moves.fromNumber(openingB.move));
        // `_accept` has seen that the scores are below the turn, and that the turn is within the match.
        unchecked {
            if (outcome == Outcome.PlayerA) ++scoreA;
            if (outcome == Outcome.PlayerB) ++scoreB;
            outcome = Tables.standing(scoreA, scoreB, table.totalTurns - turn);
        }
        if (outcome == Outcome.None) revert MatchUndecided();

        progress = progress.withTurn(turn).withScore(Tables.A, scoreA).withScore(Tables.B, scoreB);
        progress = progress.withHand(Tables.A, Hand(openingA.move)).withHand(Tables.B, Hand(openingB.move));
        table.progress = progress.withPhase(Phase.Closed).withOutcome(outcome);
        _end(channelId, channel, outcome);
    }

    /// @inheritdoc IMatchChannel
    function dispute(uint256 channelId, SignedTurn calldata signed) external {
        Channel storage channel = _known(channelId);
        Table storage table = channel.table;
        // Otherwise anyone who overheard a turn could put both players to the cost of a dispute.
        if (msg.sender != table.playerA && msg.sender != table.playerB) revert Tables.NotRegisteredPlayer();
        Progress progress = _accept(channelId, channel, signed, false);

        (channel.commitments[table.playerA], channel.commitments[table.playerB]) = (signed.commitA, signed.commitB);
        progress = progress.withTurn(signed.turn).withScore(Tables.A, signed.scoreA).withScore(Tables.B, signed.scoreB);
        progress = progress.withHand(Tables.A, Hand.Sealed).withHand(Tables.B, Hand.Sealed);
        table.progress = progress.withPhase(Phase.Revealing);
        table.restartClock(table.phaseSeconds);
        emit TurnDisputed(channelId, msg.sender, signed.turn);
    }

    /// @inheritdoc IMatchChannel
    function commit(uint256 channelId, uint16 turn, bytes32 commitment) external {
        Channel storage channel = _known(channelId);
        Table storage table = channel.table;
        if (turn != table.progress.turn()) revert WrongTurn(turn, table.progress.turn());

        table.commit(channel.commitments, msg.sender, commitment, Phase.Committing);
        if (table.progress.deadline() == NO_DEADLINE) table.restartClock(table.phaseSeconds);
        emit MoveCommitted(channelId, msg.sender, turn);
    }

    /// @inheritdoc IMatchChannel
    function reveal(uint256 channelId, Opening calldata opening) external {
        Channel storage channel = _known(channelId);
        Table storage table = channel.table;
        uint16 turn = table.progress.turn();
        bytes32 commitment = _commitmentOf(channelId, turn, msg.sender, opening);

        (Move move, ) = table.reveal(channel.commitments, msg.sender, commitment, opening.move);
        emit MoveRevealed(channelId, msg.sender, move, turn);
        if (table.progress.phase() == Phase.Decided) _end(channelId, channel, table.close());
    }

    /// @inheritdoc IMatchChannel
    function claimTimeout(uint256 channelId) external {
        Channel storage channel = _known(channelId);
        _end(channelId, channel, channel.table.close());
    }

    /// @inheritdoc IMatchChannel
    function cancel(uint256 channelId) external {
        Channel storage channel = _known(channelId);
        channel.table.cancel(msg.sender);
        _end(channelId, channel, Outcome.None);
    }

    /// @inheritdoc IMatchChannel
    function tableOf(uint256 channelId) external view returns (TableView memory table, uint256 stake, bytes20 keys) {
        Channel storage channel = _channels[channelId];
        table = channel.table.read(channel.commitments);
        if (table.phase == Phase.None) {
            Progress offer = _offer(channelId, channel.table);
            (table.phase, table.turn, table.deadline) = (offer.phase(), offer.turn(), uint40(offer.deadline()));
        }
        return (table, channel.stake, channel.keys);
    }

    /// @dev Leaving the table's second slot unwritten until now saves 5,000 gas, which keeps a draw under 200,000.
    function _known(uint256 channelId) private returns (Channel storage channel) {
        channel = _channels[channelId];
        if (Progress.unwrap(channel.table.progress) == 0) channel.table.progress = _offer(channelId, channel.table);
    }

    function _end(uint256 channelId, Channel storage channel, Outcome outcome) private {
        address playerB = channel.table.playerB;
        emit ChannelClosed(channelId, outcome);
        _payPot(outcome, channel.table.playerA, playerB, _pot(playerB, channel.stake));
    }

    /// @dev Checks that a signed turn may replace the chain's progress, which it returns.
    /// @param mayBeCurrent Whether the very turn that is being revealed will do as well as a newer one.
    function _accept(
        uint256 channelId,
        Channel storage channel,
        SignedTurn calldata signed,
        bool mayBeCurrent
    ) private view returns (Progress progress) {
        progress = channel.table.progress;
        bool revealing = progress.phase() == Phase.Revealing;
        if (!revealing) Tables.requirePhase(progress, Phase.Committing);
        if (block.timestamp > progress.deadline()) revert Tables.DeadlinePassed(progress.deadline());

        // Once a turn has both commitments a move may be visible, so no other pair can ever take their place.
        uint16 turn = signed.turn;
        uint16 current = progress.turn();
        if (turn < current || (turn == current && revealing && !(mayBeCurrent && _hasSamePair(channel, signed)))) {
            revert StaleTurn(turn, current);
        }
        if (turn > channel.table.totalTurns || uint256(signed.scoreA) + signed.scoreB >= turn) revert ImpossibleTurn();

        address keyA = _signerOf(channelId, signed, channel.table.playerA, signed.signatureA);
        address keyB = _signerOf(channelId, signed, channel.table.playerB, signed.signatureB);
        if (_pair(keyA, keyB) != channel.keys) revert WrongSigners();
    }

    function _hasSamePair(Channel storage channel, SignedTurn calldata signed) private view returns (bool) {
        return
            channel.commitments[channel.table.playerA] == signed.commitA &&
            channel.commitments[channel.table.playerB] == signed.commitB;
    }

    /// @dev The progress of a channel that nothing has touched since it was opened.
    function _offer(uint256 channelId, Table storage table) private view returns (Progress) {
        if (table.joinBy == 0) revert UnknownGame(channelId);
        return Progress.wrap(0).withTurn(1).withPhase(Phase.Open).withDeadline(table.joinBy);
    }

    function _pair(address hostKey, address guestKey) private pure returns (bytes20) {
        return bytes20(keccak256(abi.encodePacked(hostKey, guestKey)));
    }
}
