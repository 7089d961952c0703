// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {
    AccountCall,
    IPlayerAccount,
    NATIVE_ASSET,
    SessionLimit,
    SessionPermission
} from "../interfaces/IPlayerAccount.sol";
import {AccountBase} from "./AccountBase.sol";
import {Quorums} from "./Quorums.sol";
import {TokenCalls} from "./TokenCalls.sol";

/// @title Keys that may make a few named calls, for a while, within a budget
abstract contract AccountSessions is AccountBase {
    struct Budget {
        address token;
        uint256 perDay;
        uint208 spent;
        uint48 day;
    }

    /// @dev `version` rises with each grant to the key, which leaves the earlier permissions unreachable.
    struct Session {
        uint48 expiry;
        uint64 epoch;
        uint64 version;
        uint8 budgetCount;
        mapping(uint256 index => Budget) budgets;
        mapping(bytes32 permission => uint256) callsLeft;
    }

    /// @custom:storage-location erc7201:waxseal.account.sessions
    struct SessionsStorage {
        mapping(address key => Session) sessions;
    }

    bytes32 private constant SESSIONS_SLOT = 0x81fbad1e51f59f16949036ab7698351f2e6a37753fee59067d29807c82fd7e00;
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

        Session storage session = _sessions().sessions[key];
        (session.expiry, session.epoch, session.budgetCount) = (expiry, uint64(epoch()), uint8(limits.length));
        ++session.version;
        for (uint256 i = 0; i < limits.length; ++i) {
            session.budgets[i] = Budget({token: limits[i].token, perDay: limits[i].perDay, spent: 0, day: 0});
        }
        for (uint256 i = 0; i < permissions.length; ++i) _permit(session, permissions[i]);
        emit SessionGranted(key, expiry, permissions, limits);
    }

    /// @inheritdoc IPlayerAccount
    function revokeSession(address key) external onlySelf {
        _sessions().sessions[key].expiry = 0;
        emit SessionRevoked(key);
    }

    /// @inheritdoc IPlayerAccount
    function sessionOf(
        address key
    ) external view returns (uint256 expiry, SessionLimit[] memory limits, uint256[] memory leftToday) {
        Session storage session = _sessions().sessions[key];
        expiry = _expiryOf(session);
        limits = new SessionLimit[](expiry == 0 ? 0 : session.budgetCount);
        leftToday = new uint256[](limits.length);
        for (uint256 i = 0; i < limits.length; ++i) {
            Budget storage budget = session.budgets[i];
            limits[i] = SessionLimit(budget.token, uint208(budget.perDay));
            leftToday[i] = _leftToday(budget);
        }
    }

    /// @inheritdoc IPlayerAccount
    function callsLeft(address key, address target, bytes4 selector) external view returns (uint256) {
        Session storage session = _sessions().sessions[key];
        return block.timestamp > _expiryOf(session) ? 0 : session.callsLeft[_permission(session, target, selector)];
    }

    /// @dev Tokens are metered by balance around each call. That catches what a contract pulls through an approval
    /// that the owners gave, and keeps one call's income from hiding another's spending.
    function _callAsSession(address key, AccountCall memory call) internal {
        Session storage session = _useSession(key, call);
        uint256[] memory held = new uint256[](session.budgetCount);
        for (uint256 i = 0; i < held.length; ++i) {
            Budget storage budget = session.budgets[i];
            if (budget.token == NATIVE_ASSET) _spend(budget, call.value);
            else held[i] = _balanceIn(budget);
        }

        _call(call);

        for (uint256 i = 0; i < held.length; ++i) {
            if (held[i] == 0) continue;
            uint256 remaining = _balanceIn(session.budgets[i]);
            if (remaining < held[i]) _spend(session.budgets[i], held[i] - remaining);
        }
    }

    function _requireSession(address key) internal view {
        if (block.timestamp > _expiryOf(_sessions().sessions[key])) revert SessionInactive(key);
    }

    function _useSession(address key, AccountCall memory call) private returns (Session storage session) {
        session = _sessions().sessions[key];
        bytes4 selector = bytes4(call.data);
        bytes32 permission = _permission(session, call.to, selector);
        // Short or zero-led calldata would pass for a permitted selector and land in a fallback function.
        bool wellFormed = selector == 0 ? call.data.length == 0 : call.data.length >= 4;
        if (!wellFormed || session.callsLeft[permission] == 0) revert SessionCallRefused(call.to, selector);
        if (call.value != 0) _requireBudget(session, NATIVE_ASSET);

        --session.callsLeft[permission];
    }

    function _permit(Session storage session, SessionPermission memory permission) private {
        (address target, bytes4 selector) = (permission.target, permission.selector);
        if (target == address(0) || target == address(this) || target == LINKS || TokenCalls.isApproval(selector)) {
            revert UnsafePermission(target, selector);
        }
        // Any other function of a limited token might approve under a name that is not known here, as `multicall` can.
        if (TokenCalls.isTransfer(selector)) _requireBudget(session, target);
        else if (_hasBudget(session, target)) revert UnsafePermission(target, selector);

        session.callsLeft[_permission(session, target, selector)] = permission.maxCalls;
    }

    function _spend(Budget storage budget, uint256 amount) private {
        if (amount == 0) return;
        uint256 left = _leftToday(budget);
        if (amount > left) revert SessionLimitExceeded(budget.token, left);
        (budget.spent, budget.day) = (uint208(budget.perDay - left + amount), uint48(block.timestamp / 1 days));
    }

    function _requireBudget(Session storage session, address token) private view {
        if (!_hasBudget(session, token)) revert SessionLimitMissing(token);
    }

    function _hasBudget(Session storage session, address token) private view returns (bool) {
        for (uint256 i = 0; i < session.budgetCount; ++i) {
            if (session.budgets[i].token == token) return true;
        }
        return false;
    }

    function _leftToday(Budget storage budget) private view returns (uint256) {
        return budget.day == block.timestamp / 1 days ? budget.perDay - budget.spent : budget.perDay;
    }

    function _balanceIn(Budget storage budget) private view returns (uint256) {
        return IERC20(budget.token).balanceOf(address(this));
    }

    function _expiryOf(Session storage session) private view returns (uint256) {
        return session.epoch == epoch() ? session.expiry : 0;
    }

    function _permission(Session storage session, address target, bytes4 selector) private view returns (bytes32) {
        return bytes32(bytes20(target)) | (bytes32(selector) >> 160) | bytes32(uint256(session.version));
    }

    function _sessions() private pure returns (SessionsStorage storage $) {
        // solhint-disable-next-line no-inline-assembly
        assembly {
            $.slot := SESSIONS_SLOT
        }
    }
}
