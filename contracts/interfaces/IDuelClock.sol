// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title An optional addition to `IDuelResolver`
/// @notice Without it the manager cannot see commitments, so it allows twenty minutes for the first reveal.
interface IDuelClock {
    /// @notice The resolver's own clock for a duel.
    /// @return The last second of the duel's current phase.
    function deadlineOf(uint256 duelId) external view returns (uint256);
}
