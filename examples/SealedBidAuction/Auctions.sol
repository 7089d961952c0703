// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// @title First-price auctions with sealed bids
/// @notice Every bidder pays the same deposit, which hides their bid and caps it. One who does not reveal loses it to
/// the seller. Of equal bids, the first to be revealed wins. Handing over the lot is not part of this contract.
contract Auctions {
    enum Stage {
        Absent,
        Sealed,
        Owed,
        Paid
    }

    struct Auction {
        address seller;
        uint256 deposit;
        uint256 biddingEnds;
        uint256 revealingEnds;
        uint256 unrevealed;
        address leader;
        uint256 price;
    }

    struct Seat {
        Stage stage;
        bytes32 commitment;
    }

    uint256 public count;
    mapping(uint256 id => Auction) public auctions;
    mapping(uint256 id => mapping(address player => Seat)) public seats;

    event Entered(uint256 indexed id, address indexed player);

    error WrongTime();
    error WrongStage(Stage stage);
    error WrongDeposit(uint256 deposit);
    error WrongBid();
    error PaymentFailed();

    /// @notice Opens an auction in which bidding and revealing each last `phase` seconds.
    function open(uint256 deposit, uint32 phase) external {
        uint256 id = ++count;
        uint256 biddingEnds = block.timestamp + phase;
        auctions[id] = Auction(msg.sender, deposit, biddingEnds, biddingEnds + phase, 0, address(0), 0);
        _advance(id, Stage.Absent, Stage.Owed);
        emit Entered(id, msg.sender);
    }

    /// @param commitment `keccak256(abi.encode(bidder, amount, salt))`, which nobody else can open.
    function bid(uint256 id, bytes32 commitment) external payable {
        Auction storage auction = auctions[id];
        if (block.timestamp > auction.biddingEnds) revert WrongTime();
        if (msg.value != auction.deposit) revert WrongDeposit(auction.deposit);

        _advance(id, Stage.Absent, Stage.Sealed);
        seats[id][msg.sender].commitment = commitment;
        ++auction.unrevealed;
        emit Entered(id, msg.sender);
    }

    /// @notice A bid above the deposit cannot win, but still frees the deposit.
    function reveal(uint256 id, uint256 amount, bytes32 salt) external {
        Auction storage auction = auctions[id];
        if (block.timestamp <= auction.biddingEnds || block.timestamp > auction.revealingEnds) revert WrongTime();
        if (keccak256(abi.encode(msg.sender, amount, salt)) != seats[id][msg.sender].commitment) revert WrongBid();

        _advance(id, Stage.Sealed, Stage.Owed);
        --auction.unrevealed;
        if (amount > auction.price && amount <= auction.deposit) (auction.leader, auction.price) = (msg.sender, amount);
    }

    /// @notice Pays the seller the price and the lost deposits, and a bidder what is left of theirs.
    function collect(uint256 id) external {
        Auction storage auction = auctions[id];
        if (block.timestamp <= auction.revealingEnds) revert WrongTime();

        _advance(id, Stage.Owed, Stage.Paid);
        uint256 amount = auction.deposit;
        if (msg.sender == auction.seller) amount = auction.price + auction.unrevealed * auction.deposit;
        else if (msg.sender == auction.leader) amount -= auction.price;
        (bool paid, ) = msg.sender.call{value: amount}("");
        if (!paid) revert PaymentFailed();
    }

    function _advance(uint256 id, Stage from, Stage to) private {
        Seat storage seat = seats[id][msg.sender];
        if (seat.stage != from) revert WrongStage(seat.stage);
        seat.stage = to;
    }
}
