// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";

/// @title What accounts call in tests: it records its callers, moves their tokens, and is an ERC-1155 collection
contract AccountCounterparty is ERC1155("") {
    event Noted(address indexed caller, uint256 value, uint256 gasLeft);

    error CounterpartyRefused(uint256 code);

    function note() external payable {
        emit Noted(msg.sender, msg.value, gasleft());
    }

    function pull(IERC20 token, address to, uint256 amount) external {
        token.transferFrom(msg.sender, to, amount);
    }

    function give(IERC20 token, uint256 amount) external {
        token.transfer(msg.sender, amount);
    }

    function mint(address to, uint256 id) external {
        _mint(to, id, 1, "");
    }

    function refuse(uint256 code) external pure {
        revert CounterpartyRefused(code);
    }
}
