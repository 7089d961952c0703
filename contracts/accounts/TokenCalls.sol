// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {LibCall} from "solady/src/utils/LibCall.sol";

/// @title Recognises the token calls that a session key or a parent may not make freely
library TokenCalls {
    /// @dev Bounds what a contract can waste by not answering.
    uint256 private constant QUERY_GAS = 200_000;

    /// @dev Reads one word from a contract that may fail to give it.
    function ask(address target, bytes memory query) internal view returns (bool answered, uint256 word) {
        (bool succeeded, , bytes memory answer) = LibCall.tryStaticCall(target, QUERY_GAS, 32, query);
        if (succeeded && answer.length == 32) return (true, uint256(bytes32(answer)));
    }

    /// @dev Zero if `token` is no ERC-20 or ERC-721.
    function balanceOf(address token, address holder) internal view returns (uint256 balance) {
        (, balance) = ask(token, abi.encodeCall(IERC20.balanceOf, (holder)));
    }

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

    /// @dev Transfers that `balanceOf(address)` of their target does not show, so that no limit could hold them.
    /// Neither standard names a burn, so these are the usual names.
    function isUnmeteredTransfer(bytes4 selector) internal pure returns (bool) {
        return
            selector == bytes4(keccak256("safeTransferFrom(address,address,uint256,uint256,bytes)")) || // ERC-1155
            selector == bytes4(keccak256("safeBatchTransferFrom(address,address,uint256[],uint256[],bytes)")) ||
            selector == bytes4(keccak256("burn(address,uint256,uint256)")) ||
            selector == bytes4(keccak256("burnBatch(address,uint256[],uint256[])")) ||
            selector == bytes4(keccak256("burn(uint256,uint256)")) ||
            selector == bytes4(keccak256("burnFrom(address,uint256,uint256)")) ||
            selector == bytes4(keccak256("burnBatch(uint256[],uint256[])")) ||
            selector == bytes4(keccak256("batchBurn(uint256[],uint256[])")) ||
            selector == bytes4(keccak256("batchBurn(address,uint256[],uint256[])")) ||
            selector == bytes4(keccak256("transfer(address,uint256,uint256)")) || // ERC-6909
            selector == bytes4(keccak256("transferFrom(address,address,uint256,uint256)"));
    }

    /// @dev What a call for which `isTransfer` holds says that it moves: one piece, or its amount.
    function amountOf(bytes memory data, bool isCollection) internal pure returns (uint256) {
        bytes4 selector = bytes4(data);
        bool isDirect = selector == IERC20.transfer.selector;
        if (isCollection || !(isDirect || selector == IERC20.transferFrom.selector)) return 1;

        // Short data is padded with zeros, as an old token would read it.
        uint256 start = isDirect ? 36 : 68;
        return uint256(bytes32(Bytes.slice(data, start, start + 32)));
    }
}
