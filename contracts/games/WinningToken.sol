// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC20Burnable} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Burnable.sol";

/// @title The token that a match's winner earns, and that can be staked in place of ETH
/// @notice Its owner is the `RockPaperScissors` contract that created it.
contract WinningToken is ERC20Burnable, Ownable {
    constructor() ERC20("Rock Paper Scissors Winner Token", "RPSW") Ownable(msg.sender) {}

    /// @notice Creates tokens. For the owner, which is the game that created this contract.
    function mint(address to, uint256 amount) external onlyOwner {
        _mint(to, amount);
    }

    /// @notice Zero: a token cannot be divided.
    function decimals() public pure override returns (uint8) {
        return 0;
    }
}
