// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Move, Outcome} from "./Moves.sol";

/// @dev `Decided` has a result that nobody has collected yet; `Closed` has paid out.
enum Phase {
    None,
    Open,
    Committing,
    Revealing,
    Decided,
    Closed
}

/// @dev What a player has done in the current turn. The first four values are those of `Move`.
enum Hand {
    Empty,
    Rock,
    Paper,
    Scissors,
    Sealed
}

/// @dev All that changes while a game is played, small enough to share a slot with an address. From the lowest bit:
/// phase (3), outcome (2), two hands (3 each), one unused, turn (16), two scores (16 each), deadline (36).
type Progress is uint96;

using ProgressFields for Progress global;

/// @title Reads and replaces the fields of a `Progress`
/// @dev Seat 0 is player A and seat 1 player B. The deadline's 36 bits of seconds last until the year 4147.
library ProgressFields {
    uint256 private constant PHASE_AT = 0;
    uint256 private constant OUTCOME_AT = 3;
    uint256 private constant HAND_A_AT = 5;
    uint256 private constant HAND_B_AT = 8;
    uint256 private constant TURN_AT = 12;
    uint256 private constant SCORE_A_AT = 28;
    uint256 private constant SCORE_B_AT = 44;
    uint256 private constant DEADLINE_AT = 60;

    function phase(Progress self) internal pure returns (Phase) {
        return Phase((Progress.unwrap(self) >> PHASE_AT) & 0x7);
    }

    function outcome(Progress self) internal pure returns (Outcome) {
        return Outcome((Progress.unwrap(self) >> OUTCOME_AT) & 0x3);
    }

    function hand(Progress self, uint256 seat) internal pure returns (Hand) {
        return Hand((Progress.unwrap(self) >> (seat == 0 ? HAND_A_AT : HAND_B_AT)) & 0x7);
    }

    /// @return `Move.None` until the seat has revealed.
    function move(Progress self, uint256 seat) internal pure returns (Move) {
        Hand held = hand(self, seat);
        return held == Hand.Sealed ? Move.None : Move(uint8(held));
    }

    function turn(Progress self) internal pure returns (uint16) {
        return uint16(Progress.unwrap(self) >> TURN_AT);
    }

    function score(Progress self, uint256 seat) internal pure returns (uint16) {
        return uint16(Progress.unwrap(self) >> (seat == 0 ? SCORE_A_AT : SCORE_B_AT));
    }

    function deadline(Progress self) internal pure returns (uint256) {
        return Progress.unwrap(self) >> DEADLINE_AT;
    }

    function withPhase(Progress self, Phase value) internal pure returns (Progress) {
        return _with(self, PHASE_AT, 0x7, uint256(value));
    }

    function withOutcome(Progress self, Outcome value) internal pure returns (Progress) {
        return _with(self, OUTCOME_AT, 0x3, uint256(value));
    }

    function withHand(Progress self, uint256 seat, Hand value) internal pure returns (Progress) {
        return _with(self, seat == 0 ? HAND_A_AT : HAND_B_AT, 0x7, uint256(value));
    }

    /// @notice Moves to a turn, with both hands empty.
    function withTurn(Progress self, uint16 value) internal pure returns (Progress) {
        return _with(_with(self, HAND_A_AT, 0x3f, 0), TURN_AT, 0xffff, value);
    }

    function withScore(Progress self, uint256 seat, uint16 value) internal pure returns (Progress) {
        return _with(self, seat == 0 ? SCORE_A_AT : SCORE_B_AT, 0xffff, value);
    }

    function withDeadline(Progress self, uint256 value) internal pure returns (Progress) {
        return _with(self, DEADLINE_AT, 0xfffffffff, value);
    }

    function _with(Progress self, uint256 offset, uint256 mask, uint256 value) private pure returns (Progress) {
        return Progress.wrap(uint96((Progress.unwrap(self) & ~(mask << offset)) | (value << offset)));
    }
}
