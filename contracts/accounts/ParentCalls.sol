// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {IAccountLinks, Reach} from "../interfaces/IAccountLinks.sol";
import {AccountCall, IPlayerAccount, NATIVE_ASSET} from "../interfaces/IPlayerAccount.sol";
import {TokenCalls} from "./TokenCalls.sol";

/// @title Makes a parent's calls from its child, within the parent's reach
library ParentCalls {
    function make(address child, AccountCall[] calldata calls, Reach reach, address[] memory targets) internal {
        address[] memory denied = reach == Reach.AllExcept ? targets : new address[](0);
        for (uint256 i = 0; i < calls.length; ++i) {
            _check(child, calls[i], reach, targets);

            // Another contract may hold an approval for a denied token, so the balance is what must not fall.
            uint256[] memory held = new uint256[](denied.length);
            for (uint256 j = 0; j < denied.length; ++j) held[j] = TokenCalls.balanceOf(denied[j], child);
            IPlayerAccount(child).executeForParent(calls[i]);
            for (uint256 j = 0; j < denied.length; ++j) {
                if (TokenCalls.balanceOf(denied[j], child) < held[j]) revert IAccountLinks.OutOfReach(denied[j]);
            }
        }
        for (uint256 i = 0; i < calls.length; ++i) _requireNoAllowanceLeft(child, calls[i]);
    }

    function _check(address child, AccountCall calldata call, Reach reach, address[] memory targets) private view {
        address to = call.to;
        // Through these a parent would change who controls the child.
        if (to == address(0) || to == child || to == address(this)) revert IAccountLinks.OutOfReach(to);
        if (call.value != 0 && !_reaches(NATIVE_ASSET, reach, targets)) revert IAccountLinks.OutOfReach(NATIVE_ASSET);

        bool paysParent = to == msg.sender && call.data.length == 0;
        if (!paysParent && !_reaches(to, reach, targets)) revert IAccountLinks.OutOfReach(to);
    }

    /// @dev An approval would outlive the link.
    function _requireNoAllowanceLeft(address child, AccountCall calldata call) private view {
        bytes4 selector = bytes4(call.data);
        if (!TokenCalls.isApproval(selector)) return;

        if (selector == IERC20.approve.selector) {
            address spender = abi.decode(call.data[4:], (address));
            (bool answered, uint256 allowance) = TokenCalls.ask(
                call.to,
                abi.encodeCall(IERC20.allowance, (child, spender))
            );
            if (answered && allowance == 0) return;
        }
        revert IAccountLinks.ApprovalLeftStanding(call.to);
    }

    function _reaches(address target, Reach reach, address[] memory targets) private pure returns (bool) {
        for (uint256 i = 0; i < targets.length; ++i) {
            if (targets[i] == target) return reach == Reach.Only;
        }
        return reach != Reach.Only;
    }
}
