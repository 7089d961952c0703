// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title A collection whose pieces show the games attached to them
/// @notice A game keeps its own record, so detaching it hides the record and changes nothing in it.
interface IAttachments {
    /// @notice A piece began to show a game.
    event GameAttached(uint256 indexed tokenId, address indexed game);
    /// @notice A piece stopped showing a game.
    event GameDetached(uint256 indexed tokenId, address indexed game);

    /// @notice The piece already shows that game.
    error AlreadyAttached(address game);
    /// @notice The piece does not show that game.
    error NotAttached(address game);
    /// @notice The piece shows as many games as it can. Detach one first.
    error TooManyAttachments(uint256 max);

    /// @notice Shows an `IPieceGame` on a piece. For its owner, or an address that the owner has approved.
    function attach(uint256 tokenId, address game) external;

    /// @notice Stops showing a game on a piece. For its owner, or an address that the owner has approved.
    function detach(uint256 tokenId, address game) external;

    /// @notice Lets a game announce that its card for a piece has changed. Does nothing if it is not attached.
    function cardChanged(uint256 tokenId) external;

    /// @notice The games that a piece shows.
    function attachmentsOf(uint256 tokenId) external view returns (address[] memory games);
}
