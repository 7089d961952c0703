// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Commitments} from "waxseal/contracts/kit/Commitments.sol";
import {Clock, Phases} from "waxseal/contracts/kit/Phases.sol";
import {Stakes} from "waxseal/contracts/kit/Stakes.sol";

/// @title First-price auctions with sealed bids, in ETH or any ERC-20
/// @notice Every bidder pays the same deposit, which hides their bid and caps it. One who does not reveal loses it to
/// the seller. Of equal bids, the first to be revealed wins. Handing over the lot is not part of this contract.
contract Auctions is Stakes {
    enum Stage {
        Absent,
        Sealed,
        Owed,
        Paid
    }

    struct Auction {
        address seller;
        Clock bidding;
        Clock revealing;
        address token;
        uint256 deposit;
        uint256 unrevealed;
        address leader;
        uint256 price;
    }

    struct Seat {
        Stage stage;
        bytes32 commitment;
    }

    uint8 private constant BIDDING = 1;
    uint8 private constant REVEALING = 2;

    uint256 public count;
    mapping(uint256 id => Auction) public auctions;
    mapping(uint256 id => mapping(address player => Seat)) public seats;

    event Entered(uint256 indexed id, address indexed player);

    error PhaseOutOfRange();
    error WrongStage(Stage stage);

    /// @notice Opens an auction in which bidding and revealing each last `phase` seconds.
    /// @param token What the deposit and the price are in; zero for ETH.
    function open(address token, uint256 deposit, uint32 phase) external {
        // With less time to reveal, a seller could collect the deposits of honest bidders.
        if (phase < 5 minutes || phase > 30 days) revert PhaseOutOfRange();

        uint256 id = ++count;
        Auction storage auction = auctions[id];
        (auction.seller, auction.token, auction.deposit) = (msg.sender, token, deposit);
        auction.bidding = Phases.start(BIDDING, phase);
        auction.revealing = auction.bidding.followedBy(REVEALING, phase);
        _advance(id, msg.sender, Stage.Absent, Stage.Owed);
        emit Entered(id, msg.sender);
    }

    /// @param commitment `Commitments.hash(id, bidder, bytes32(amount), salt)`, which nobody else can open.
    function bid(uint256 id, bytes32 commitment) external payable {
        Auction storage auction = auctions[id];
        auction.bidding.requireRunning(BIDDING);

        _advance(id, msg.sender, Stage.Absent, Stage.Sealed);
        seats[id][msg.sender].commitment = commitment;
        ++auction.unrevealed;
        emit Entered(id, msg.sender);
        _take(auction.token, auction.deposit);
    }

    /// @notice A bid above the deposit cannot win, but still frees the deposit.
    function reveal(uint256 id, uint256 amount, bytes32 salt) external {
        Auction storage auction = auctions[id];
        auction.bidding.requireOver();
        auction.revealing.requireRunning(REVEALING);
        Commitments.verify(seats[id][msg.sender].commitment, id, msg.sender, bytes32(amount), salt);

        _advance(id, msg.sender, Stage.Sealed, Stage.Owed);
        --auction.unrevealed;
        if (amount > auction.price && amount <= auction.deposit) (auction.leader, auction.price) = (msg.sender, amount);
    }

    /// @notice Pays the seller the price and the lost deposits, or a bidder what is left of theirs. Anyone may call it.
    function collect(uint256 id, address player) external {
        Auction storage auction = auctions[id];
        auction.revealing.requireOver();

        _advance(id, player, Stage.Owed, Stage.Paid);
        uint256 amount = auction.deposit;
        if (player == auction.seller) amount = auction.price + auction.unrevealed * auction.deposit;
        else if (player == auction.leader) amount -= auction.price;
        _pay(auction.token, player, amount);
    }

    /// @notice The last second of each phase.
    function deadlines(uint256 id) external view returns (uint256 bidding, uint256 revealing) {
        return (auctions[id].bidding.deadline(), auctions[id].revealing.deadline());
    }

    function _advance(uint256 id, address player, Stage from, Stage to) private {
        Seat storage seat = seats[id][player];
        if (seat.stage != from) revert WrongStage(seat.stage);
        seat.stage = to;
    }
}
