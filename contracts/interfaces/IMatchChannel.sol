// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Move, Outcome} from "../libraries/Moves.sol";
import {TableView} from "../libraries/Tables.sol";
import {IPayouts} from "./IPayouts.sol";

/// @title Best-of-N rock-paper-scissors, played off chain for stakes held here
/// @notice Ids and turns start at 1. The host is player A. docs/reference/channel.md gives the EIP-712 types, and
/// the rules that a client must keep to be safe.
interface IMatchChannel is IPayouts {
    /// @notice A turn's two commitments and the score before it, signed by both players' keys.
    /// @dev Each signature is 65 bytes, with a low `s`.
    struct SignedTurn {
        uint16 turn;
        uint16 scoreA;
        uint16 scoreB;
        bytes32 commitA;
        bytes32 commitB;
        bytes signatureA;
        bytes signatureB;
    }

    /// @notice What a commitment hides: 1 for rock, 2 for paper or 3 for scissors, and its salt.
    struct Opening {
        uint8 move;
        bytes32 salt;
    }

    /// @notice A host staked `stake` wei and opened a channel. `key` signs their turns.
    event ChannelOpened(
        uint256 indexed channelId,
        address indexed player,
        address key,
        uint256 stake,
        uint256 totalTurns,
        uint256 phaseSeconds
    );
    /// @notice A guest took the other seat. `key` signs their turns.
    event ChannelJoined(uint256 indexed channelId, address indexed player, address key);
    /// @notice A signed turn replaced the chain's state, and both players must now reveal.
    event TurnDisputed(uint256 indexed channelId, address indexed player, uint256 turn);
    /// @notice A player sealed a move on chain.
    event MoveCommitted(uint256 indexed channelId, address indexed player, uint256 turn);
    /// @notice A player opened a move on chain.
    event MoveRevealed(uint256 indexed channelId, address indexed player, Move move, uint256 turn);
    /// @notice `Outcome.None` is a refund.
    event ChannelClosed(uint256 indexed channelId, Outcome outcome);

    /// @notice No channel has that id.
    error UnknownGame(uint256 gameId);
    /// @notice The channel's host, key, length or window is not what the guest named.
    error TermsDiffer();
    /// @notice The turn is not signed by both of the channel's keys.
    error WrongSigners();
    /// @notice The turn lies past the match's end, or more turns were won than played.
    error ImpossibleTurn();
    /// @notice The chain has already got further than that signed turn.
    error StaleTurn(uint256 turn, uint256 currentTurn);
    /// @notice The commitment is for a turn other than the chain's.
    error WrongTurn(uint256 turn, uint256 currentTurn);
    /// @notice That turn does not decide the match, so it cannot settle it.
    error MatchUndecided();

    /// @notice Stakes the value sent, at least 0.01 ether, and holds the other seat for an hour.
    /// @param totalTurns Odd, and at most 65,535.
    /// @param phaseSeconds The window for each step of a dispute, from 5 minutes to 30 days.
    /// @param key The address that signs the caller's turns; zero for the caller's own.
    function open(uint256 totalTurns, uint256 phaseSeconds, address key) external payable returns (uint256 channelId);

    /// @notice Takes the other seat for an equal stake. No clock runs until a player calls `dispute` or `commit`.
    /// @dev The terms are named because a reorganisation can give the id to another channel.
    /// @param key The address that signs the caller's turns; zero for the caller's own.
    function join(
        uint256 channelId,
        address host,
        address hostKey,
        uint256 totalTurns,
        uint256 phaseSeconds,
        address key
    ) external payable;

    /// @notice Pays out at once, on the turn that decides the match. Open to anyone. During a dispute it must come
    /// before the deadline, with a turn that `dispute` would take or with the very one that is being revealed.
    function settle(
        uint256 channelId,
        SignedTurn calldata signed,
        Opening calldata openingA,
        Opening calldata openingB
    ) external;

    /// @notice Moves the match to the reveal phase of a signed turn, with a full window. For a player, before the
    /// deadline. The turn must be later than the chain's, or the same while that still lacks a commitment.
    function dispute(uint256 channelId, SignedTurn calldata signed) external;

    /// @notice Commits on chain, and starts the clock if it is not running.
    /// @param turn The current turn, so that a delayed transaction cannot land in a later one.
    /// @param commitment The EIP-712 digest of the `Move`.
    function commit(uint256 channelId, uint16 turn, bytes32 commitment) external;

    /// @notice Opens the caller's commitment. The reveal that decides the match also pays it out.
    function reveal(uint256 channelId, Opening calldata opening) external;

    /// @notice Ends a channel whose deadline has passed. Open to anyone. Whoever alone acted wins the match. If
    /// neither did, nobody joined, or the first turn lacks a commitment, the stakes are refunded.
    function claimTimeout(uint256 channelId) external;

    /// @notice Refunds the caller's channel, if nobody has joined it.
    function cancel(uint256 channelId) external;

    /// @notice The match as the chain knows it. While no clock runs, the deadline is 2^36 - 1.
    /// @return table The seats, the turn and the deadline.
    /// @return stake Each player's stake.
    /// @return keys The host's key until someone joins, and then the first 20 bytes of
    /// `keccak256(abi.encodePacked(hostKey, guestKey))`.
    function tableOf(uint256 channelId) external view returns (TableView memory table, uint256 stake, bytes20 keys);

    /// @notice The id that the next channel will get.
    function nextChannelId() external view returns (uint256);
}
