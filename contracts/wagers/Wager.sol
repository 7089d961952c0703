// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EfficientHashLib} from "solady/src/utils/EfficientHashLib.sol";
import {IWager, WagerPhase, WagerTerms} from "../interfaces/IWager.sol";
import {IWagerRules, Verdict} from "../interfaces/IWagerRules.sol";
import {Commitments} from "../kit/Commitments.sol";
import {Clock, Phases} from "../kit/Phases.sol";
import {Stakes} from "../kit/Stakes.sol";

/// @title Two-player games of one move each, for ETH or any ERC-20, under any rules
/// @dev docs/reference/wagers.md argues why it is safe.
contract Wager is IWager, Stakes {
    /// @dev One word, which is overwritten and never cleared. The digest has 192 bits because a host who found two
    /// sets of terms with one digest could stake the smaller and collect the larger.
    /// @param number The guest's move while the phase is `Played`. After the end, the count of the slot's wagers.
    struct Slot {
        bytes24 digest;
        Clock clock;
        uint24 number;
    }

    uint256 private constant MIN_TIMEOUT = 5 minutes;
    uint256 private constant MAX_DURATION = 30 days;
    uint8 private constant COUNT_BITS = 24;
    uint256 private constant TERMS_BYTES = 256;
    uint256 private constant RULES_GAS = 200_000;
    /// @dev What the caller must have left for the rules to get all of `RULES_GAS`, after the call's own cost.
    uint256 private constant FAIR_GAS = 230_000;

    mapping(uint256 hostAndIndex => Slot) private _slots;

    /// @inheritdoc IWager
    function open(WagerTerms calldata terms, uint32 lifetime) external payable returns (uint256 id) {
        if (terms.host != msg.sender) revert NotHost();
        if (terms.guest == msg.sender) revert NotGuest();
        if (terms.stake == 0) revert ZeroStake();
        _requireDuration(terms.timeout, MIN_TIMEOUT);
        _requireDuration(lifetime, terms.timeout);
        Slot storage slot = _slot(msg.sender, terms.round >> COUNT_BITS);
        if (_isLive(slot.clock) || uint24(terms.round) != uint256(slot.number) + 1) {
            revert RoundUnavailable(terms.round);
        }

        (slot.digest, slot.clock, slot.number) = (_digest(terms), Phases.start(uint8(WagerPhase.Offered), lifetime), 0);
        id = idOf(terms);
        // Reading every field also refuses one with stray high bits, so the digest is that of the event's terms.
        emit WagerOpened(
            id,
            msg.sender,
            terms.guest,
            terms.token,
            terms.rules,
            terms.stake,
            terms.commitment,
            terms.round,
            terms.timeout
        );
        _take(terms.token, terms.stake);
    }

    /// @inheritdoc IWager
    function join(WagerTerms calldata terms, uint24 move) external payable {
        _move(terms, WagerPhase.Offered, move);
        _take(terms.token, terms.stake);
    }

    /// @inheritdoc IWager
    function sit(WagerTerms calldata terms) external payable {
        Slot storage slot = _running(terms, WagerPhase.Offered);
        bool isInvited = terms.guest == address(0) ? terms.host != msg.sender : terms.guest == msg.sender;
        if (!isInvited) revert NotGuest();

        WagerTerms memory seated = terms;
        seated.guest = msg.sender;
        (slot.digest, slot.clock) = (
            bytes24(keccak256(abi.encode(seated))),
            Phases.start(uint8(WagerPhase.Seated), terms.timeout)
        );
        emit SeatTaken(idOf(terms), msg.sender);
        _take(terms.token, terms.stake);
    }

    /// @inheritdoc IWager
    function play(WagerTerms calldata terms, uint24 move) external {
        _move(terms, WagerPhase.Seated, move);
    }

    /// @inheritdoc IWager
    function reveal(WagerTerms calldata terms, uint24 move, bytes32 salt) external {
        Slot storage slot = _running(terms, WagerPhase.Played);
        Commitments.verify(terms.commitment, terms.round, terms.host, bytes32(uint256(move)), salt);

        uint256 verdict = _ask(terms.rules, move, slot.number);
        uint256 stake = terms.stake;
        if (verdict == uint256(Verdict.HostWins)) _end(slot, terms, WagerPhase.HostWon, move, stake << 1, 0);
        else if (verdict == uint256(Verdict.GuestWins)) _end(slot, terms, WagerPhase.GuestWon, move, 0, stake << 1);
        else if (verdict == uint256(Verdict.Draw)) _end(slot, terms, WagerPhase.Drawn, move, stake, stake);
        else _end(slot, terms, WagerPhase.Void, move, stake, stake);
    }

    /// @inheritdoc IWager
    function cancel(WagerTerms calldata terms) external {
        Slot storage slot = _running(terms, WagerPhase.Offered);
        if (terms.host != msg.sender) revert NotHost();

        slot.clock = slot.clock.shortenedTo(terms.timeout);
        emit OfferCancelled(idOf(terms), slot.clock.deadline());
    }

    /// @inheritdoc IWager
    function settle(WagerTerms calldata terms) external {
        Slot storage slot = _holding(terms);
        Clock clock = slot.clock;
        if (!_isLive(clock)) revert Phases.UnexpectedPhase(clock.phase());
        clock.requireOver();

        WagerPhase phase = WagerPhase(clock.phase());
        uint256 stake = terms.stake;
        if (phase == WagerPhase.Played) _end(slot, terms, WagerPhase.Forfeited, 0, 0, stake << 1);
        else _end(slot, terms, WagerPhase.Lapsed, 0, stake, phase == WagerPhase.Seated ? stake : 0);
    }

    /// @inheritdoc IWager
    function slotOf(
        address host,
        uint16 index
    ) external view returns (bytes24 digest, WagerPhase phase, uint256 deadline, uint24 guestMove, uint40 nextRound) {
        Slot memory slot = _slot(host, index);
        (digest, phase, deadline) = (slot.digest, WagerPhase(slot.clock.phase()), slot.clock.deadline());
        if (_isLive(slot.clock)) guestMove = slot.number;
        else if (slot.number != type(uint24).max) nextRound = (uint40(index) << COUNT_BITS) | (slot.number + 1);
    }

    /// @inheritdoc IWager
    function idOf(WagerTerms calldata terms) public pure returns (uint256) {
        uint256 hostAndRound = (uint256(uint160(terms.host)) << 40) | terms.round;
        return uint256(EfficientHashLib.hash(bytes32(hostAndRound), terms.commitment)) >> 203;
    }

    /// @dev The rules are not asked here, so they have no way to refuse a move that would beat the host's.
    function _move(WagerTerms calldata terms, WagerPhase from, uint24 move) private {
        Slot storage slot = _running(terms, from);
        if (terms.guest != msg.sender) revert NotGuest();

        (slot.clock, slot.number) = (Phases.start(uint8(WagerPhase.Played), terms.timeout), move);
        emit GuestMoved(idOf(terms), move);
    }

    function _end(
        Slot storage slot,
        WagerTerms calldata terms,
        WagerPhase ending,
        uint24 hostMove,
        uint256 toHost,
        uint256 toGuest
    ) private {
        (slot.clock, slot.number) = (Phases.stop(uint8(ending)), uint24(terms.round));
        emit WagerEnded(idOf(terms), ending, hostMove);
        if (toHost != 0) _pay(terms.token, terms.host, toHost);
        if (toGuest != 0) _pay(terms.token, terms.guest, toGuest);
    }

    /// @dev The gas is checked first, and not only after a failure: rules may answer otherwise when they have less.
    /// @return verdict The answer if it is one word, and otherwise zero.
    function _ask(address rules, uint24 hostMove, uint24 guestMove) private view returns (uint256 verdict) {
        bytes memory question = abi.encodeCall(IWagerRules.judge, (hostMove, guestMove));
        if (gasleft() < FAIR_GAS) revert NotEnoughGas();
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            let answered := staticcall(RULES_GAS, rules, add(question, 32), mload(question), 0, 32)
            if and(answered, eq(returndatasize(), 32)) {
                verdict := mload(0)
            }
        }
    }

    function _running(WagerTerms calldata terms, WagerPhase phase) private view returns (Slot storage slot) {
        slot = _holding(terms);
        slot.clock.requireRunning(uint8(phase));
    }

    function _holding(WagerTerms calldata terms) private view returns (Slot storage slot) {
        slot = _slot(terms.host, terms.round >> COUNT_BITS);
        if (slot.digest != _digest(terms)) revert UnknownTerms();
    }

    function _slot(address host, uint256 index) private view returns (Slot storage) {
        return _slots[(uint256(uint160(host)) << 16) | index];
    }

    /// @dev Only a wager that is under way has a deadline.
    function _isLive(Clock clock) private pure returns (bool) {
        return clock.deadline() != 0;
    }

    function _requireDuration(uint256 duration, uint256 min) private pure {
        if (duration < min || duration > MAX_DURATION) revert DurationOutOfRange(duration, min, MAX_DURATION);
    }

    /// @dev The same as hashing `abi.encode(terms)`, without decoding each field.
    function _digest(WagerTerms calldata terms) private pure returns (bytes24) {
        bytes32 whole;
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            let free := mload(0x40)
            calldatacopy(free, terms, TERMS_BYTES)
            whole := keccak256(free, TERMS_BYTES)
        }
        return bytes24(whole);
    }
}
