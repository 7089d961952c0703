// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

// solhint-disable avoid-low-level-calls, gas-custom-errors, reason-string, reentrancy

/// @title A deliberately careless bank, for testing the harness
contract SampleBank {
    mapping(address account => uint256 amount) public deposits;
    uint256 public opensAt;
    address public lastCaller;

    event Deposited(address indexed account, uint256 amount);
    event Paid(address indexed to, bool success, uint256 returnedBytes);
    event Noted(string indexed topic, string text, uint256[] numbers);

    error TooLittle(address account, uint256 held, uint256 wanted);
    error NotOpen(uint256 opensAt);

    constructor(uint256 opening) {
        if (opening == type(uint256).max) revert NotOpen(opening);
        opensAt = opening;
    }

    function deposit() external payable {
        deposits[msg.sender] += msg.value;
        lastCaller = msg.sender;
        emit Deposited(msg.sender, msg.value);
    }

    /// @dev Pays before it books the payment, so a re-entering receiver is paid twice.
    function withdraw(uint256 amount) external {
        if (block.timestamp < opensAt) revert NotOpen(opensAt);
        uint256 held = deposits[msg.sender];
        if (held < amount) revert TooLittle(msg.sender, held, amount);
        (bool success, ) = msg.sender.call{value: amount}("");
        require(success, "payment failed");
        deposits[msg.sender] = held - amount;
    }

    function pay(address to, uint256 allowance) external payable {
        (bool success, bytes memory result) = to.call{value: msg.value, gas: allowance}("");
        emit Paid(to, success, result.length);
    }

    function withdrawFrom(SampleBank other, uint256 amount) external {
        other.withdraw(amount);
    }

    function note(string calldata text, uint256[] calldata numbers) external {
        emit Noted(text, text, numbers);
    }

    function failWithReason(string calldata reason) external {
        lastCaller = msg.sender;
        revert(reason);
    }

    function failWithBytes(bytes memory payload) external {
        lastCaller = msg.sender;
        // solhint-disable-next-line no-inline-assembly
        assembly {
            revert(add(payload, 32), mload(payload))
        }
    }

    function divide(uint256 dividend, uint256 divisor) external pure returns (uint256) {
        return dividend / divisor;
    }
}
