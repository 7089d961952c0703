// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {IPlayerAccount} from "../interfaces/IPlayerAccount.sol";
import {Signatures} from "./Signatures.sol";
import {Store, Stores} from "./Stores.sol";

/// @dev A group, as read from its two slots. The first holds the threshold (8 bits) with the size above it, and the
/// second maps an index to a member. With a threshold of zero it is empty, and approves nothing.
struct Quorum {
    Store store;
    uint256 slot;
    uint8 threshold;
    uint8 size;
}

/// @title A group of which m of n must sign: an account's owners, or its guardians
library Quorums {
    uint256 private constant MAX_SIZE = 16;
    uint256 private constant ECDSA_LENGTH = 65;
    uint256 private constant ENTRY_HEADER = 22;

    function set(Quorum memory quorum, address[] memory members, uint256 threshold) internal {
        uint256 size = members.length;
        if (size > MAX_SIZE || threshold > size || (threshold == 0 && size != 0)) {
            revert IPlayerAccount.InvalidThreshold(threshold, size);
        }

        for (uint256 i = 0; i < size; ++i) {
            requireOutsider(members[i]);
            for (uint256 j = 0; j < i; ++j) {
                if (members[j] == members[i]) revert IPlayerAccount.InvalidSigner(members[i]);
            }
            quorum.store.save(Stores.entry(quorum.slot + 1, i), uint160(members[i]));
        }
        (quorum.threshold, quorum.size) = (uint8(threshold), uint8(size));
        quorum.store.save(quorum.slot, threshold | (size << 8));
    }

    function read(Store store, uint256 slot) internal view returns (Quorum memory) {
        uint256 word = store.load(slot);
        return Quorum(store, slot, uint8(word), uint8(word >> 8));
    }

    function list(Quorum memory quorum) internal view returns (address[] memory members) {
        members = new address[](quorum.size);
        for (uint256 i = 0; i < members.length; ++i) members[i] = _member(quorum, i);
    }

    /// @dev Whether `member` meets the threshold with no one else.
    function isMetBy(Quorum memory quorum, address member) internal view returns (bool) {
        return quorum.threshold == 1 && _has(quorum, member);
    }

    /// @dev The format is described on `IPlayerAccount`. The ascending order keeps a signer from counting twice.
    function hasSigned(Quorum memory quorum, bytes32 digest, bytes memory signature) internal view returns (bool) {
        if (signature.length == ECDSA_LENGTH) return isMetBy(quorum, Signatures.keyOf(digest, signature));

        uint256 count = 0;
        address previous = address(0);
        for (uint256 start = 0; start < signature.length; ++count) {
            bytes22 header = bytes22(Bytes.slice(signature, start, start + ENTRY_HEADER));
            address signer = address(bytes20(header));
            start += ENTRY_HEADER;
            uint256 end = start + uint16(uint176(header));
            if (end > signature.length || signer <= previous || !_has(quorum, signer)) return false;
            if (!Signatures.isSignedBy(signer, digest, Bytes.slice(signature, start, end))) return false;
            (previous, start) = (signer, end);
        }
        return count != 0 && count >= quorum.threshold;
    }

    /// @dev Zero is what a bad signature recovers to, and an account cannot vouch for itself.
    function requireOutsider(address signer) internal view {
        if (signer == address(0) || signer == address(this)) revert IPlayerAccount.InvalidSigner(signer);
    }

    function _has(Quorum memory quorum, address member) private view returns (bool) {
        for (uint256 i = quorum.size; i > 0; --i) {
            if (_member(quorum, i - 1) == member) return true;
        }
        return false;
    }

    function _member(Quorum memory quorum, uint256 index) private view returns (address) {
        return address(uint160(quorum.store.load(Stores.entry(quorum.slot + 1, index))));
    }
}
