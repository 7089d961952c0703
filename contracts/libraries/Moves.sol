// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

enum Move {
    None,
    Rock,
    Paper,
    Scissors
}

/// @dev `None` is "undecided" while a game runs, and "refunded" once it has ended.
enum Outcome {
    None,
    PlayerA,
    PlayerB,
    Draw
}

/// @title Who beats whom
library Moves {
    /// @notice The move is not rock, paper or scissors.
    error InvalidMove();

    /// @notice Turns 1, 2 or 3 into a move, and refuses any other number.
    function fromNumber(uint256 number) internal pure returns (Move) {
        if (number == 0 || number > 3) revert InvalidMove();
        return Move(number);
    }

    /// @notice The outcome of two real moves: each beats the one before it, and rock beats scissors.
    function judge(Move a, Move b) internal pure returns (Outcome) {
        if (a == b) return Outcome.Draw;
        return uint8(a) == (uint8(b) % 3) + 1 ? Outcome.PlayerA : Outcome.PlayerB;
    }
}
