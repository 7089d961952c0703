// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {TransientSlot} from "@openzeppelin/contracts/utils/TransientSlot.sol";
import {
    AccountCall,
    IPlayerAccount,
    NATIVE_ASSET,
    SessionLimit,
    SessionPermission
} from "../interfaces/IPlayerAccount.sol";
import {AccountBase} from "./AccountBase.sol";
import {Quorums} from "./Quorums.sol";
import {Budget, Session, Sessions} from "./Sessions.sol";
import {TokenCalls} from "./TokenCalls.sol";

/// @title Keys that may make a few named calls, for a while, within a budget
abstract contract AccountSessions is AccountBase {
    using TransientSlot for TransientSlot.Uint256Slot;

    uint256 private constant MAX_LIMITS = 8;

    /// @inheritdoc IPlayerAccount
    function grantSession(
        address key,
        uint48 expiry,
        SessionPermission[] memory permissions,
        SessionLimit[] memory limits
    ) external onlySelf {
        Quorums.requireOutsider(key);
        if (expiry < block.timestamp) revert SessionInactive(key);
        if (limits.length > MAX_LIMITS) revert TooManySessionLimits(MAX_LIMITS);

        Session memory session = _session(key);
        session.renew(expiry, limits);
        Budget[] memory budgets = session.budgets();
        for (uint256 i = 0; i < permissions.length; ++i) {
            SessionPermission memory permission = permissions[i];
            _requireSafe(permission.target, permission.selector, budgets);
            session.setCallsLeft(permission.target, permission.selector, permission.maxCalls);
        }
        emit SessionGranted(key, expiry, permissions, limits);
    }

    /// @inheritdoc IPlayerAccount
    function revokeSession(address key) external onlySelf {
        _session(key).end();
        emit SessionRevoked(key);
    }

    /// @inheritdoc IPlayerAccount
    function sessionOf(
        address key
    ) external view returns (uint256 expiry, SessionLimit[] memory limits, uint256[] memory leftToday) {
        Session memory session = _session(key);
        Budget[] memory budgets = session.budgets();
        expiry = session.expiry;
        limits = new SessionLimit[](expiry == 0 ? 0 : budgets.length);
        leftToday = new uint256[](limits.length);
        for (uint256 i = 0; i < limits.length; ++i) {
            limits[i] = SessionLimit(budgets[i].token, budgets[i].perDay());
            leftToday[i] = budgets[i].leftToday();
        }
    }

    /// @inheritdoc IPlayerAccount
    function callsLeft(address key, address target, bytes4 selector) external view returns (uint256) {
        Session memory session = _session(key);
        return block.timestamp > session.expiry ? 0 : session.callsLeft(target, selector);
    }

    /// @dev A token is charged the greater of two measures. What a transfer names holds whatever its recipient sends
    /// back. The fall in balance catches a fee, and what a contract pulls through an approval that the owners gave.
    function _callAsSession(Session memory session, AccountCall memory call) internal {
        Budget[] memory budgets = session.budgets();
        _useCall(session, call);
        if (call.value != 0) _requireBudget(budgets, NATIVE_ASSET);

        uint256[] memory held = new uint256[](budgets.length);
        uint256[] memory arrived = new uint256[](budgets.length);
        for (uint256 i = 0; i < budgets.length; ++i) {
            address token = budgets[i].token;
            if (token == NATIVE_ASSET) budgets[i].spend(call.value);
            else (held[i], arrived[i]) = (IERC20(token).balanceOf(address(this)), _arrivals(token).tload());
        }

        if (call.data.length == 0 || _hasBudget(budgets, call.to)) _call(call);
        else _callSpendingNoneOfTarget(call);

        for (uint256 i = 0; i < budgets.length; ++i) {
            Budget memory budget = budgets[i];
            if (budget.token == NATIVE_ASSET) continue;
            uint256 expected = held[i] + (_arrivals(budget.token).tload() - arrived[i]);
            uint256 fall = Math.saturatingSub(expected, IERC20(budget.token).balanceOf(address(this)));
            uint256 named = call.to == budget.token ? TokenCalls.amountOf(call.data, budget.isCollection) : 0;
            budget.spend(Math.max(fall, named));
        }
    }

    /// @dev Counts a piece that a collection announces, so that it cannot stand in for one that leaves in that call.
    function _noteArrival(address collection) internal {
        _arrivals(collection).tstore(_arrivals(collection).tload() + 1);
    }

    function _activeSession(address key) internal view returns (Session memory session) {
        session = _session(key);
        if (block.timestamp > session.expiry) revert SessionInactive(key);
    }

    /// @dev The target may be an ERC-20 or ERC-721 with no limit, which the function spends under a name of its own.
    function _callSpendingNoneOfTarget(AccountCall memory call) private {
        uint256 held = TokenCalls.balanceOf(call.to, address(this));
        _call(call);
        if (held != 0 && TokenCalls.balanceOf(call.to, address(this)) < held) revert SessionLimitMissing(call.to);
    }

    function _useCall(Session memory session, AccountCall memory call) private {
        bytes4 selector = bytes4(call.data);
        uint256 left = session.callsLeft(call.to, selector);
        // Short or zero-led calldata would pass for a permitted selector and land in a fallback function.
        bool wellFormed = selector == 0 ? call.data.length == 0 : call.data.length >= 4;
        if (!wellFormed || left == 0) revert SessionCallRefused(call.to, selector);

        session.setCallsLeft(call.to, selector, left - 1);
    }

    function _requireSafe(address target, bytes4 selector, Budget[] memory budgets) private view {
        bool controlsAccount = target == address(0) || target == address(this) || target == LINKS;
        if (controlsAccount || TokenCalls.isApproval(selector) || TokenCalls.isUnmeteredTransfer(selector)) {
            revert UnsafePermission(target, selector);
        }
        // Any other function of a limited token might approve under a name that is not known here, as `multicall` can.
        if (TokenCalls.isTransfer(selector)) _requireBudget(budgets, target);
        else if (_hasBudget(budgets, target)) revert UnsafePermission(target, selector);
    }

    function _session(address key) private view returns (Session memory) {
        return Sessions.read(_store(), key);
    }

    function _requireBudget(Budget[] memory budgets, address token) private pure {
        if (!_hasBudget(budgets, token)) revert SessionLimitMissing(token);
    }

    function _hasBudget(Budget[] memory budgets, address token) private pure returns (bool) {
        for (uint256 i = 0; i < budgets.length; ++i) {
            if (budgets[i].token == token) return true;
        }
        return false;
    }

    /// @dev An address is too small a number to meet the reentrancy guard's slot, the only other transient one.
    function _arrivals(address collection) private pure returns (TransientSlot.Uint256Slot) {
        return TransientSlot.asUint256(bytes32(uint256(uint160(collection))));
    }
}
