// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Collects tips for someone, who can take them out once a week has passed
contract TipJar {
    address public immutable OWNER;
    uint256 public immutable OPENS_AT = block.timestamp + 7 days;

    event Tipped(address indexed from, uint256 amount);

    error StillLocked(uint256 opensAt);
    error PaymentFailed();

    constructor(address owner) {
        OWNER = owner;
    }

    function tip() external payable {
        emit Tipped(msg.sender, msg.value);
    }

    function empty() external {
        if (block.timestamp < OPENS_AT) revert StillLocked(OPENS_AT);
        (bool paid, ) = OWNER.call{value: address(this).balance}("");
        if (!paid) revert PaymentFailed();
    }
}
