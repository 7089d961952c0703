// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

// solhint-disable avoid-low-level-calls, reentrancy, no-empty-blocks

/// @title Savings with a time lock, points and a throne, deployed sound or with one fault for the fuzzer to find
contract SampleSavings {
    enum Fault {
        None,
        Overflow,
        DeadlineOffByOne,
        Reentry,
        BlockablePayment,
        BrokenSum
    }

    struct Note {
        int24 tick;
        address[] readers;
        bytes4[2] tags;
        string text;
    }

    Fault private immutable FAULT;

    mapping(address account => uint256) public savingsOf;
    mapping(address account => uint256) public lockedUntil;
    mapping(address account => uint64) public pointsOf;
    uint256 public totalSavings;
    address public leader;
    uint256 public leadingBid;

    event Saved(address indexed account, uint256 amount);

    error Locked(uint256 until);
    error NotEnough();
    error TooManyPoints();
    error PaymentFailed();

    constructor(Fault fault) {
        FAULT = fault;
    }

    function save() external payable {
        _credit(msg.sender, msg.value);
        emit Saved(msg.sender, msg.value);
    }

    /// @notice Refuses withdrawals for a day, its last second included.
    function lock() external {
        lockedUntil[msg.sender] = block.timestamp + 1 days;
    }

    function takeAll() external {
        uint256 until = lockedUntil[msg.sender];
        if (FAULT == Fault.DeadlineOffByOne ? block.timestamp < until : block.timestamp <= until) revert Locked(until);

        uint256 amount = savingsOf[msg.sender];
        if (FAULT != Fault.Reentry) _clear(msg.sender);
        (bool paid, ) = msg.sender.call{value: amount}("");
        if (!paid) revert PaymentFailed();
        if (FAULT == Fault.Reentry) _clear(msg.sender);
    }

    function give(address to, uint256 amount) external {
        (uint256 mine, uint256 theirs) = (savingsOf[msg.sender], savingsOf[to]);
        if (mine < amount) revert NotEnough();
        savingsOf[msg.sender] = mine - amount;
        savingsOf[to] = (FAULT == Fault.BrokenSum ? theirs : savingsOf[to]) + amount;
    }

    function earn(uint64 points) external {
        uint256 sum = uint256(pointsOf[msg.sender]) + points;
        if (FAULT != Fault.Overflow && sum > type(uint64).max) revert TooManyPoints();
        pointsOf[msg.sender] = uint64(sum);
    }

    /// @notice A higher bid always takes the lead, and the last leader gets theirs back.
    function outbid() external payable {
        if (msg.value <= leadingBid) revert NotEnough();
        (address last, uint256 refund) = (leader, leadingBid);
        (leader, leadingBid) = (msg.sender, msg.value);
        if (FAULT != Fault.BlockablePayment) return _credit(last, refund);
        (bool paid, ) = last.call{value: refund}("");
        if (!paid) revert PaymentFailed();
    }

    /// @notice Solidity's decoder refuses any argument that does not fit its type.
    function annotate(Note memory note, uint8 small, int256 signed, bytes memory data, bool flag) external {}

    function assertBelow(uint256 value, uint256 limit) external pure returns (bool) {
        assert(value < limit);
        return true;
    }

    /// @notice Tells a mined transaction from a simulated one, whose gas is free.
    function requirePaidGas() external view returns (bool) {
        if (tx.gasprice == 0) revert NotEnough();
        return true;
    }

    function clock() external view returns (uint256 time, uint256 number) {
        return (block.timestamp, block.number);
    }

    function _credit(address account, uint256 amount) private {
        savingsOf[account] += amount;
        totalSavings += amount;
    }

    function _clear(address account) private {
        totalSavings -= savingsOf[account];
        savingsOf[account] = 0;
    }
}
