// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice A piece's results in one game since its owner last reset them, and how often that has been.
struct PieceRecord {
    uint64 wins;
    uint64 losses;
    uint64 ties;
    uint64 resets;
}

/// @notice What a game says about a piece.
struct GameCard {
    string name;
    PieceRecord record;
    string[] moves;
}

/// @title A game that can be attached to a piece
interface IPieceGame {
    /// @notice The game's name, the piece's record in it, and the moves that the piece may play.
    function cardOf(address collection, uint256 tokenId) external view returns (GameCard memory);
}
