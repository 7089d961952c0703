// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";

/// @title Recognises the token calls that a session key or a parent may not make freely
library TokenCalls {
    /// @dev Calls that let someone else take tokens later, out of the account's sight.
    function isApproval(bytes4 selector) internal pure returns (bool) {
        return
            selector == IERC20.approve.selector || // Also ERC-721's.
            selector == bytes4(keccak256("increaseAllowance(address,uint256)")) ||
            selector == bytes4(keccak256("increaseApproval(address,uint256)")) ||
            selector == bytes4(keccak256("setApprovalForAll(address,bool)")) ||
            selector == bytes4(keccak256("authorizeOperator(address)")) || // ERC-777
            selector == bytes4(keccak256("approveAndCall(address,uint256)")) || // ERC-1363
            selector == bytes4(keccak256("approveAndCall(address,uint256,bytes)")) ||
            selector == bytes4(keccak256("approve(address,uint256,uint256)")) || // ERC-6909
            selector == bytes4(keccak256("setOperator(address,bool)")) ||
            selector == bytes4(keccak256("approve(address,address,uint160,uint48)")); // Permit2
    }

    /// @dev The transfers of ERC-20 and ERC-721, both of which show in `balanceOf(address)`.
    function isTransfer(bytes4 selector) internal pure returns (bool) {
        return
            selector == IERC20.transfer.selector ||
            selector == IERC20.transferFrom.selector ||
            selector == bytes4(keccak256("safeTransferFrom(address,address,uint256)")) ||
            selector == bytes4(keccak256("safeTransferFrom(address,address,uint256,bytes)"));
    }
}
