// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title The rules of a duel, which a deployment may replace
/// @notice The manager gives each view 200,000 gas, and takes a revert or a short reply as no answer.
interface IDuelResolver {
    /// @notice Starts a duel. Only the manager may call it, once for each id.
    function registerPlayers(uint256 duelId, address p1, address p2) external;

    /// @notice Seals the caller's move.
    /// @param hash Keccak-256 of `rock`, `paper` or `scissors`, directly followed by the salt's text.
    function commitMove(uint256 duelId, bytes32 hash) external;

    /// @notice Opens the caller's commitment. It must refuse a reveal that is late, or that precedes a commitment.
    function revealMove(uint256 duelId, string calldata move, string calldata salt) external;

    /// @notice Must revert until both players have revealed: the manager pays out on any answer.
    /// @return winner The zero address on a draw.
    function resolveDuel(uint256 duelId) external view returns (address winner);

    /// @notice The challenger and the opponent; zeros if the duel has not been started.
    function getPlayers(uint256 duelId) external view returns (address[2] memory);

    /// @notice Whether that player has opened their move.
    function hasRevealed(uint256 duelId, address player) external view returns (bool);

    /// @notice When the first move of a duel was opened.
    /// @return 0 until someone has revealed.
    function firstRevealTimestamp(uint256 duelId) external view returns (uint256);
}
