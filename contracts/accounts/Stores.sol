// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {StorageSlot} from "@openzeppelin/contracts/utils/StorageSlot.sol";
import {IKeyStorage} from "../interfaces/IKeyStorage.sol";

/// @dev Where an account keeps its state: zero for a clone's own storage, or the `IKeyStorage` of a delegating key.
type Store is address;

using Stores for Store global;

/// @dev ERC-7201's root for `waxseal.account.base`, which holds the epoch.
uint256 constant EPOCH_SLOT = 0xc7e041a49c03527e172cca763316838dac76bf9090f35558678d57733b184500;

/// @title All of an account's reads and writes
/// @dev Nothing that gives anyone a right is read from a key's own storage, where an earlier delegate may have put it.
library Stores {
    function save(Store store, uint256 slot, uint256 word) internal {
        if (_isOwn(store)) _own(slot).value = word;
        else IKeyStorage(Store.unwrap(store)).storeWord(slot, word);
    }

    /// @dev Raises a counter by one, and returns what it was.
    function advance(Store store, uint256 slot) internal returns (uint256 used) {
        used = count(store, slot);
        save(store, slot, used + 1);
        if (!_isOwn(store)) _own(slot).value = used + 1;
    }

    function load(Store store, uint256 slot) internal view returns (uint256) {
        if (_isOwn(store)) return _own(slot).value;
        return IKeyStorage(Store.unwrap(store)).wordOf(address(this), address(this).codehash, slot);
    }

    /// @dev A counter that voids signatures. A key also keeps it in its own storage, where every version of this code
    /// finds it, so that a batch cannot run once under each. That copy can raise the count but never lower it, and is
    /// cut to 32 bits so that it cannot be made to overflow.
    function count(Store store, uint256 slot) internal view returns (uint256) {
        uint256 kept = load(store, slot);
        return _isOwn(store) ? kept : Math.max(kept, uint32(_own(slot).value));
    }

    /// @dev The slot of `key` in a mapping, as Solidity lays it out.
    function entry(uint256 map, uint256 key) internal pure returns (uint256) {
        return uint256(keccak256(abi.encode(key, map)));
    }

    function _isOwn(Store store) private pure returns (bool) {
        return Store.unwrap(store) == address(0);
    }

    function _own(uint256 slot) private pure returns (StorageSlot.Uint256Slot storage) {
        return StorageSlot.getUint256Slot(bytes32(slot));
    }
}
