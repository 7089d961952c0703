// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

/// @title A token whose sender's balance never falls in a transfer, as if a hook had collected their income
contract RefillingToken is ERC20("Refilling", "FILL") {
    function mint(address to, uint256 amount) external {
        _mint(to, amount);
    }

    /// @notice Spends tokens under a name that no standard has.
    function donate(uint256 amount) external {
        _burn(msg.sender, amount);
    }

    function _update(address from, address to, uint256 value) internal override {
        super._update(from, to, value);
        if (from != address(0) && to != address(0)) super._update(address(0), from, value);
    }
}
