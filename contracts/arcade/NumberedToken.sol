// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {DynamicArrayLib} from "solady/src/utils/DynamicArrayLib.sol";

/// @title An ERC-721 numbered from 1, whose holdings can be listed at no cost to transfers
abstract contract NumberedToken is ERC721 {
    using DynamicArrayLib for DynamicArrayLib.DynamicArray;

    /// @notice The number of tokens minted, which is also the highest id.
    uint256 public totalSupply;

    /// @notice The tokens of `holder` among the `span` ids that follow `afterId`, ascending.
    function tokensOf(address holder, uint256 afterId, uint256 span) external view returns (uint256[] memory tokenIds) {
        uint256 lastId = Math.min(totalSupply, Math.saturatingAdd(afterId, span));
        DynamicArrayLib.DynamicArray memory found;
        for (uint256 id = afterId; id < lastId;) {
            if (_ownerOf(++id) == holder) found.p(id);
        }
        return found.data;
    }
}
