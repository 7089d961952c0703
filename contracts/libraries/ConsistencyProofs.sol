// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Checks that one Merkle log extends another, as RFC 9162 section 2.1.4.2 says
library ConsistencyProofs {
    /// @dev `oldSize` must be below `newSize`. Every tree extends the empty one, with an empty proof.
    function verify(
        uint256 oldSize,
        bytes32 oldRoot,
        uint256 newSize,
        bytes32 newRoot,
        bytes32[] calldata proof
    ) internal view returns (bool) {
        if (oldSize == 0) return proof.length == 0;
        if (proof.length == 0) return false;

        // Both sizes are above zero, and `next` stops at the proof's length.
        unchecked {
            // The last node of each tree, at the level that the walk has reached.
            (oldSize, newSize) = (oldSize - 1, newSize - 1);
            while (oldSize & 1 == 1) (oldSize, newSize) = (oldSize >> 1, newSize >> 1);

            // An old tree that is complete is a node of the new one, so the proof leaves it out.
            uint256 next = oldSize == 0 ? 0 : 1;
            bytes32 oldHash = oldSize == 0 ? oldRoot : proof[0];
            bytes32 newHash = oldHash;
            for (; next < proof.length; ++next) {
                if (newSize == 0) return false;
                bytes32 sibling = proof[next];
                if (oldSize & 1 == 1 || oldSize == newSize) {
                    oldHash = _node(sibling, oldHash);
                    newHash = _node(sibling, newHash);
                    while (oldSize & 1 == 0) (oldSize, newSize) = (oldSize >> 1, newSize >> 1);
                } else {
                    newHash = _node(newHash, sibling);
                }
                (oldSize, newSize) = (oldSize >> 1, newSize >> 1);
            }
            return newSize == 0 && oldHash == oldRoot && newHash == newRoot;
        }
    }

    // `sha256(abi.encodePacked(...))` costs over twice as much, and a proof may need sixty of these.
    function _node(bytes32 left, bytes32 right) private view returns (bytes32 hash) {
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            let input := mload(0x40)
            mstore8(input, 1)
            mstore(add(input, 1), left)
            mstore(add(input, 33), right)
            if iszero(staticcall(gas(), 2, input, 65, 0, 32)) {
                revert(0, 0)
            }
            hash := mload(0)
        }
    }
}
