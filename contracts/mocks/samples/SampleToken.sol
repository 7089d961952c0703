// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

/// @title A plain token, for testing the harness
contract SampleToken is ERC20 {
    constructor() ERC20("Sample", "SMP") {
        _mint(msg.sender, 1_000_000);
    }
}
