// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

/// @title A token to try the auction with
contract PlayMoney is ERC20 {
    constructor(address[] memory holders) ERC20("Play money", "PLAY") {
        for (uint256 i = 0; i < holders.length; ++i) _mint(holders[i], 100 ether);
    }
}
