// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice A phase from 0 to 15 and its last second, in five bytes. Unwritten storage reads as phase 0, long over.
type Clock is uint40;

using Phases for Clock global;

/// @title Phases with deadlines
/// @notice A deadline is the last second of its phase. In any block exactly one of `requireRunning` and `requireOver`
/// passes, so a late move and a claim of timeout cannot race.
library Phases {
    uint256 private constant PHASE_BITS = 4;
    uint256 private constant MAX_PHASE = 15;
    /// @dev In the year 4147.
    uint256 private constant MAX_DEADLINE = 2 ** 36 - 1;

    /// @notice The call belongs to another phase than `current`.
    error UnexpectedPhase(uint8 current);
    /// @notice The phase ended with the second `deadline`.
    error DeadlinePassed(uint256 deadline);
    /// @notice The phase lasts until the second `deadline` is over.
    error DeadlineNotPassed(uint256 deadline);
    /// @notice The phase is above 15, or the deadline does not fit in 36 bits.
    error ClockOutOfRange();

    /// @notice A phase that begins in this block and lasts `duration` seconds.
    function start(uint8 next, uint256 duration) internal view returns (Clock) {
        return _at(next, block.timestamp + duration);
    }

    /// @notice A phase with no deadline, for a game that has ended. It is never running.
    function stop(uint8 last) internal pure returns (Clock) {
        return _at(last, 0);
    }

    /// @notice A phase that ends `duration` seconds after this one does, for a timetable that is fixed in advance.
    function followedBy(Clock clock, uint8 next, uint256 duration) internal pure returns (Clock) {
        return _at(next, deadline(clock) + duration);
    }

    /// @notice The same phase, ending `notice` seconds from now unless it ends sooner anyway.
    function shortenedTo(Clock clock, uint256 notice) internal view returns (Clock) {
        uint256 end = block.timestamp + notice;
        return end < deadline(clock) ? _at(phase(clock), end) : clock;
    }

    /// @notice Reverts unless the phase is `expected` and its deadline has not passed.
    function requireRunning(Clock clock, uint8 expected) internal view {
        if (phase(clock) != expected) revert UnexpectedPhase(phase(clock));
        if (isOver(clock)) revert DeadlinePassed(deadline(clock));
    }

    /// @notice Reverts unless the deadline has passed. A stopped or unwritten clock passes, so check the phase too.
    function requireOver(Clock clock) internal view {
        if (!isOver(clock)) revert DeadlineNotPassed(deadline(clock));
    }

    /// @notice Whether the deadline has passed.
    function isOver(Clock clock) internal view returns (bool) {
        return block.timestamp > deadline(clock);
    }

    /// @notice The phase's number.
    function phase(Clock clock) internal pure returns (uint8) {
        return uint8(Clock.unwrap(clock) & MAX_PHASE);
    }

    /// @notice The phase's last second, in Unix time.
    function deadline(Clock clock) internal pure returns (uint256) {
        return Clock.unwrap(clock) >> PHASE_BITS;
    }

    function _at(uint8 number, uint256 end) private pure returns (Clock) {
        if (number > MAX_PHASE || end > MAX_DEADLINE) revert ClockOutOfRange();
        return Clock.wrap(uint40((end << PHASE_BITS) | number));
    }
}
