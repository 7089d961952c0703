// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title The limits on what a game's creator may choose
/// @dev Each check returns the value narrowed to the width that it is stored in.
library Terms {
    uint256 internal constant MIN_STAKE = 0.01 ether;
    uint256 internal constant MAX_STAKE = type(uint96).max;
    uint256 internal constant MAX_TURNS = type(uint16).max;
    uint256 internal constant MIN_TIMEOUT = 5 minutes;
    uint256 internal constant MAX_TIMEOUT = 30 days;
    uint256 internal constant MAX_FEE_PERCENT = 10;
    /// @dev The length of every phase in a game whose creator does not choose one.
    uint32 internal constant STANDARD_PHASE = 10 minutes;

    /// @notice The stake is not from `min` to `max` wei.
    error StakeOutOfRange(uint256 stake, uint256 min, uint256 max);
    /// @notice The value sent is not exactly the game's stake.
    error WrongStake(uint256 sent, uint256 stake);
    /// @notice The number of turns must be odd, and at most 65,535.
    error InvalidTurnCount(uint256 turns);
    /// @notice The timeout is not from `min` to `max` seconds.
    error TimeoutOutOfRange(uint256 timeout, uint256 min, uint256 max);
    /// @notice The fee is above `max` percent.
    error FeeTooHigh(uint256 percent, uint256 max);

    function checkStake(uint256 stake, uint256 min) internal pure returns (uint96) {
        if (stake < min || stake > MAX_STAKE) revert StakeOutOfRange(stake, min, MAX_STAKE);
        return uint96(stake);
    }

    function requireEqualStake(uint256 sent, uint256 stake) internal pure {
        if (sent != stake) revert WrongStake(sent, stake);
    }

    function checkTurns(uint256 turns) internal pure returns (uint16) {
        if (turns % 2 == 0 || turns > MAX_TURNS) revert InvalidTurnCount(turns);
        return uint16(turns);
    }

    function checkTimeout(uint256 timeout, uint256 min) internal pure returns (uint32) {
        if (timeout < min || timeout > MAX_TIMEOUT) revert TimeoutOutOfRange(timeout, min, MAX_TIMEOUT);
        return uint32(timeout);
    }

    function checkFee(uint256 percent) internal pure returns (uint256) {
        if (percent > MAX_FEE_PERCENT) revert FeeTooHigh(percent, MAX_FEE_PERCENT);
        return percent;
    }
}
