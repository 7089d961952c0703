// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice What the rules make of two moves. `None` counts as no answer.
enum Verdict {
    None,
    HostWins,
    GuestWins,
    Draw
}

/// @title The rules of a game in which two players make one move each
/// @notice The answers must depend on the arguments alone. Inherit `WagerRules`, which handles illegal moves.
interface IWagerRules {
    /// @notice Who wins. An illegal move loses, and the host's is looked at first.
    /// @dev `Wager` gives it 200,000 gas, and refunds both stakes if it fails or returns anything but a verdict.
    function judge(uint24 hostMove, uint24 guestMove) external view returns (Verdict);

    /// @notice Whether the host, or else the guest, may make this move.
    /// @dev Asking a node shows it the move, so never ask about one that is still secret.
    function isLegal(bool isHost, uint24 move) external view returns (bool);
}
