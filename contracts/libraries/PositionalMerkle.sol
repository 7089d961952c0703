// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Hashes} from "@openzeppelin/contracts/utils/cryptography/Hashes.sol";

/// @title Merkle proofs that hold for one position in a tree of one size
/// @dev Pairs are not sorted, and a last node without a partner is paired with itself.
library PositionalMerkle {
    /// @notice Whether `leaf` is at `index` among the `leafCount` leaves under `root`.
    function verify(
        bytes32 root,
        uint256 leafCount,
        bytes32 leaf,
        uint256 index,
        bytes32[] calldata siblings
    ) internal pure returns (bool) {
        if (index >= leafCount) return false;

        uint256 last = leafCount - 1;
        // A tree has one level for each bit of its last index.
        uint256 depth = siblings.length;
        if (last >> depth != 0 || (depth != 0 && last >> (depth - 1) == 0)) return false;

        bytes32 node = leaf;
        for (uint256 level = 0; level < depth; ++level) {
            bytes32 sibling = siblings[level];
            // Leaves contain their index, so only an unpaired node equals its sibling. Without these checks
            // [a, b, c] could pass as [a, b, c, c], and a fourth leaf could hide in a tree said to have three.
            if ((index >> level) & 1 == 1) {
                if (sibling == node) return false;
                node = Hashes.efficientKeccak256(sibling, node);
            } else {
                bool isUnpaired = index >> level == last >> level;
                if ((sibling == node) != isUnpaired) return false;
                node = Hashes.efficientKeccak256(node, sibling);
            }
        }
        return node == root;
    }

    /// @notice The position that a path spells, lowest bit first.
    function indexOf(bool[] calldata path) internal pure returns (uint256 index) {
        for (uint256 level = 0; level < path.length; ++level) {
            if (path[level]) index |= 1 << level;
        }
    }
}
