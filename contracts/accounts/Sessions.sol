// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {ERC165Checker} from "@openzeppelin/contracts/utils/introspection/ERC165Checker.sol";
import {IPlayerAccount, NATIVE_ASSET, SessionLimit} from "../interfaces/IPlayerAccount.sol";
import {EPOCH_SLOT, Store, Stores} from "./Stores.sol";

/// @dev A session, as read from its three slots. The first holds, from the lowest bit, the expiry (48 bits), the era
/// (128), the version (64) and the number of budgets. The second maps an index to a budget, and the third a permission
/// to its calls left. `version` rises with each grant to the key, which leaves the earlier permissions unreachable.
struct Session {
    Store store;
    uint256 slot;
    uint48 expiry;
    uint64 version;
    uint8 budgetCount;
}

/// @dev A daily limit, as read from its three slots: the token, with a bit above it for an ERC-721 collection; the
/// limit; and what has been spent (208 bits), with the day above it.
struct Budget {
    Store store;
    uint256 slot;
    address token;
    bool isCollection;
}

using Sessions for Session global;
using Sessions for Budget global;

/// @title How sessions and their budgets are stored
library Sessions {
    /// @dev ERC-7201's root for `waxseal.account.sessions`, a mapping by key.
    uint256 private constant SESSIONS_SLOT = 0x81fbad1e51f59f16949036ab7698351f2e6a37753fee59067d29807c82fd7e00;

    /// @dev Starts the session afresh, with no permissions.
    function renew(Session memory session, uint48 expiry, SessionLimit[] memory limits) internal {
        (session.expiry, session.budgetCount) = (expiry, uint8(limits.length));
        ++session.version;
        _save(session);

        for (uint256 i = 0; i < limits.length; ++i) {
            (uint256 slot, address token) = (Stores.entry(session.slot + 1, i), limits[i].token);
            bool isCollection =
                token != NATIVE_ASSET &&
                    ERC165Checker.supportsERC165InterfaceUnchecked(token, type(IERC721).interfaceId);
            session.store.save(slot, uint160(token) | (isCollection ? 1 << 160 : 0));
            session.store.save(slot + 1, limits[i].perDay);
            session.store.save(slot + 2, 0);
        }
    }

    function end(Session memory session) internal {
        session.expiry = 0;
        _save(session);
    }

    function setCallsLeft(Session memory session, address target, bytes4 selector, uint256 calls) internal {
        session.store.save(_permission(session, target, selector), calls);
    }

    function spend(Budget memory budget, uint256 amount) internal {
        if (amount == 0) return;
        uint256 left = leftToday(budget);
        if (amount > left) revert IPlayerAccount.SessionLimitExceeded(budget.token, left);
        budget.store.save(budget.slot + 2, (perDay(budget) - left + amount) | (_today() << 208));
    }

    /// @dev The expiry is zero if the session belongs to an earlier epoch.
    function read(Store store, address key) internal view returns (Session memory) {
        uint256 slot = Stores.entry(SESSIONS_SLOT, uint160(key));
        uint256 word = store.load(slot);
        uint48 expiry = uint128(word >> 48) == _era(store) ? uint48(word) : 0;
        return Session(store, slot, expiry, uint64(word >> 176), uint8(word >> 240));
    }

    function callsLeft(Session memory session, address target, bytes4 selector) internal view returns (uint256) {
        return session.store.load(_permission(session, target, selector));
    }

    function budgets(Session memory session) internal view returns (Budget[] memory all) {
        all = new Budget[](session.budgetCount);
        for (uint256 i = 0; i < all.length; ++i) {
            uint256 slot = Stores.entry(session.slot + 1, i);
            uint256 word = session.store.load(slot);
            all[i] = Budget(session.store, slot, address(uint160(word)), word >> 160 != 0);
        }
    }

    function perDay(Budget memory budget) internal view returns (uint208) {
        return uint208(budget.store.load(budget.slot + 1));
    }

    function leftToday(Budget memory budget) internal view returns (uint256) {
        uint256 word = budget.store.load(budget.slot + 2);
        return perDay(budget) - (word >> 208 == _today() ? uint208(word) : 0);
    }

    function _save(Session memory session) private {
        uint256 word = session.expiry | (uint256(_era(session.store)) << 48) | (uint256(session.version) << 176);
        session.store.save(session.slot, word | (uint256(session.budgetCount) << 240));
    }

    /// @dev The epoch, and the part of it that no other delegate can write. Every new epoch raises that part, so an
    /// ended session stays ended even if its epoch's number is made to come round again.
    function _era(Store store) private view returns (uint128) {
        return uint128((store.count(EPOCH_SLOT) << 64) | store.load(EPOCH_SLOT));
    }

    function _today() private view returns (uint256) {
        return block.timestamp / 1 days;
    }

    function _permission(Session memory session, address target, bytes4 selector) private pure returns (uint256) {
        uint256 key = uint256(bytes32(bytes20(target)) | (bytes32(selector) >> 160)) | session.version;
        return Stores.entry(session.slot + 2, key);
    }
}
