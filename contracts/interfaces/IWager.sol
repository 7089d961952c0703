// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice All that a wager is played for. The contract keeps only their hash, so every call repeats them.
/// @param host Who offers the wager, and seals a move.
/// @param guest Who may join. Zero offers the seat to anyone; after `sit`, it is whoever took the seat.
/// @param token An ERC-20, or zero for ETH.
/// @param rules An `IWagerRules`.
/// @param stake What each player puts in, in the token's smallest unit.
/// @param commitment `Commitments.hash(round, host, bytes32(move), salt)`.
/// @param round One of the host's slots in the high 16 bits, and the count of its wagers in the low 24: see `slotOf`.
/// @param timeout The seconds allowed for the guest's move and for the reveal, and the notice of a cancellation.
struct WagerTerms {
    address host;
    address guest;
    address token;
    address rules;
    uint128 stake;
    bytes32 commitment;
    uint40 round;
    uint32 timeout;
}

/// @notice Where a wager stands. From `HostWon` on, it has ended and has been paid. `Forfeited`: the host did not
/// reveal, and lost. `Lapsed`: no guest moved. `Void`: the rules gave no verdict. The last two refund the stakes.
enum WagerPhase {
    Unused,
    Offered,
    Seated,
    Played,
    HostWon,
    GuestWon,
    Drawn,
    Forfeited,
    Lapsed,
    Void
}

/// @title Two-player games of one move each, for ETH or any ERC-20, under any rules
/// @notice An offer to one guest takes `open`, `join` and `reveal`. An offer to anyone takes `open`, `sit`, `play`
/// and `reveal`. There is no owner and no fee.
interface IWager {
    /// @notice A host has staked. The arguments after `id` are the terms.
    event WagerOpened(
        uint256 indexed id,
        address indexed host,
        address indexed guest,
        address token,
        address rules,
        uint128 stake,
        bytes32 commitment,
        uint40 round,
        uint32 timeout
    );
    /// @notice `guest` has staked, is now part of the terms, and has yet to move.
    event SeatTaken(uint256 indexed id, address indexed guest);
    /// @notice The guest's move is fixed, and the host's time to reveal has begun.
    event GuestMoved(uint256 indexed id, uint24 move);
    /// @notice The offer can be taken until the second `deadline`, and no longer.
    event OfferCancelled(uint256 indexed id, uint256 deadline);
    /// @notice The wager has ended. `hostMove` is zero unless it was revealed.
    event WagerEnded(uint256 indexed id, WagerPhase ending, uint24 hostMove);

    /// @notice The host's slot does not hold a wager on exactly these terms.
    error UnknownTerms();
    /// @notice The slot is in use, or its next round is another.
    error RoundUnavailable(uint40 round);
    /// @notice Only the host may make this call.
    error NotHost();
    /// @notice The seat is not the caller's to take in this way, or the host would play both sides.
    error NotGuest();
    /// @notice A wager needs a stake.
    error ZeroStake();
    /// @notice The timeout or the lifetime is outside its bounds, in seconds.
    error DurationOutOfRange(uint256 duration, uint256 min, uint256 max);

    /// @notice Stakes, and offers a wager. The host must be able to reveal for as long as the offer stands.
    /// @param terms With the caller as host, a `timeout` from 5 minutes to 30 days, and a `round` from `slotOf`.
    /// @param lifetime The seconds for which it can be taken: from `terms.timeout` to 30 days.
    /// @return id What the events call it: see `idOf`.
    function open(WagerTerms calldata terms, uint32 lifetime) external payable returns (uint256 id);

    /// @notice Stakes and moves, as the guest whom an offer names. Send it only for a confirmed offer with time left.
    function join(WagerTerms calldata terms, uint24 move) external payable;

    /// @notice Stakes without moving. From then on, the terms have the caller as their guest.
    /// @dev An offer to anyone needs this. A named guest should use it if others could make the token refuse the
    /// stake, as with one that rounds or rebases: the host could do so on seeing the move in a `join`.
    function sit(WagerTerms calldata terms) external payable;

    /// @notice Moves, as the guest who sat down. Send it only once the seat is confirmed.
    function play(WagerTerms calldata terms, uint24 move) external;

    /// @notice Opens the host's move, asks the rules, and pays. Anyone who has the opening may call it.
    /// Show it to no node until the guest's move is confirmed.
    /// @dev It reverts unless the rules can be given all of their gas, though it spends only what they use.
    function reveal(WagerTerms calldata terms, uint24 move, bytes32 salt) external;

    /// @notice Gives notice, as the host: the offer can be taken for at most `terms.timeout` more seconds.
    function cancel(WagerTerms calldata terms) external;

    /// @notice Ends a wager whose deadline has passed. Anyone may call it. A guest who moved gets both stakes, and
    /// otherwise each stake goes back.
    function settle(WagerTerms calldata terms) external;

    /// @notice One of a host's 65,536 slots, each of which holds one wager at a time. A used one is cheaper.
    /// @return digest The first 24 bytes of `keccak256(abi.encode(terms))`, for its latest wager.
    /// @return phase Where that wager stands.
    /// @return deadline The phase's last second; zero once it has ended.
    /// @return guestMove The guest's move while the phase is `Played`, and otherwise zero.
    /// @return nextRound The `round` with which to open a wager in this slot; zero if that cannot be done now.
    function slotOf(
        address host,
        uint16 index
    ) external view returns (bytes24 digest, WagerPhase phase, uint256 deadline, uint24 guestMove, uint40 nextRound);

    /// @notice A 53-bit label for finding a wager's events. It depends on no other wager, so a reorganisation keeps
    /// it. The contract never relies on it: a host who searches for them can make two wagers that share one.
    function idOf(WagerTerms calldata terms) external pure returns (uint256);
}
