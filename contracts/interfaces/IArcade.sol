// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Move, Outcome} from "../libraries/Moves.sol";
import {TableView} from "../libraries/Tables.sol";

/// @notice One token of any ERC-721 collection.
struct Piece {
    address collection;
    uint256 tokenId;
}

/// @notice A match as a client reads it. The house sits in seat B as the arcade's own address, with token 0.
struct MatchView {
    TableView table;
    Piece pieceA;
    Piece pieceB;
    /// @dev The only address that may join, or zero for anyone.
    address invited;
    /// @dev The block whose hash is the house's move, or zero in a match between players.
    uint64 houseBlock;
}

/// @title One round of rock-paper-scissors between escrowed NFTs, or against the house
/// @notice Nothing is wagered: pieces go back to their depositors, and the winner is paid in tickets. Ids start at 1.
/// Between players every phase lasts ten minutes, and the first reveal starts a new ten minutes.
interface IArcade {
    /// @notice A player opened a match. `invited` is zero if anyone may join.
    event MatchOpened(uint256 indexed matchId, address indexed creator, address indexed invited);
    /// @notice A player took the second seat.
    event MatchJoined(uint256 indexed matchId, address indexed player);
    /// @notice A player fixed a move against the house, whose own comes from the hash of `houseBlock`.
    event HouseChallenged(uint256 indexed matchId, address indexed player, Move move, uint256 houseBlock);
    /// @notice A player sealed their move.
    event HandSealed(uint256 indexed matchId, address indexed player);
    /// @notice A player opened their move.
    event HandShown(uint256 indexed matchId, address indexed player, Move move);
    /// @notice `Outcome.None` is a match with no winner and no tie. A move that was never shown is `Move.None`.
    event MatchEnded(uint256 indexed matchId, Outcome outcome, Move moveA, Move moveB);

    /// @notice No match has that id.
    error UnknownGame(uint256 gameId);
    /// @notice The seat is reserved for `invited`.
    error NotInvited(address invited);
    /// @notice The house's move is not known until a block has followed `houseBlock`.
    error HouseNotReady(uint256 houseBlock);

    /// @notice Escrows the caller's piece, which the arcade must be approved to move, and opens a match.
    /// @param invited The only address that may join, or zero for anyone.
    function challenge(address collection, uint256 tokenId, address invited) external returns (uint256 matchId);

    /// @notice Escrows the caller's piece and takes the second seat.
    function join(uint256 matchId, address collection, uint256 tokenId) external;

    /// @notice Seals the caller's move.
    /// @param commitment `keccak256(abi.encode(chainId, arcade, matchId, player, uint8 move, bytes32 salt))`.
    function commit(uint256 matchId, bytes32 commitment) external;

    /// @notice Opens the caller's commitment, once both players have committed. It calls no collection.
    /// @param move 1 for rock, 2 for paper and 3 for scissors.
    function reveal(uint256 matchId, uint8 move, bytes32 salt) external;

    /// @notice Escrows the caller's piece and fixes its move. The next block's hash is the house's move: `settle` in
    /// one of the 256 blocks after that one, or the match is lost.
    function playHouse(address collection, uint256 tokenId, uint8 move) external returns (uint256 matchId);

    /// @notice Ends a match with no result and sends the pieces back. For a seated player who has not committed.
    function abandon(uint256 matchId) external;

    /// @notice Records a decided or expired match, pays the winner's tickets and sends the pieces back. Open to anyone.
    /// @dev A missed commitment leaves no record. A missed reveal is a loss, for both pieces if both miss it.
    function settle(uint256 matchId) external returns (Outcome);

    /// @notice All that is known of a match. Its hands stay readable after it ends: they are the move history.
    function matchOf(uint256 matchId) external view returns (MatchView memory);

    /// @notice The unsettled matches in which a player sits, in no particular order.
    function openMatchesOf(address player) external view returns (uint256[] memory matchIds);

    /// @notice Counts the matches, settled or not.
    /// @return The number of matches ever started, which is also the highest id.
    function matchCount() external view returns (uint256);
}
