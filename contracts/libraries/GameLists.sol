// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {DynamicArrayLib} from "solady/src/utils/DynamicArrayLib.sol";
import {LibBit} from "solady/src/utils/LibBit.sol";

/// @dev Game `id` is bit `(id - 1) % 256` of word `(id - 1) / 256` in `finishedBits`.
struct GameList {
    uint40 count;
    uint40[] finished;
    mapping(uint256 word => uint256 bits) finishedBits;
}

/// @title Issues game ids from 1, and lists which games are active and which finished, at a constant cost to players
library GameLists {
    using DynamicArrayLib for DynamicArrayLib.DynamicArray;

    function add(GameList storage list) internal returns (uint40 id) {
        return ++list.count;
    }

    function finish(GameList storage list, uint256 id) internal {
        list.finished.push(uint40(id));
        list.finishedBits[(id - 1) / 256] |= 1 << ((id - 1) % 256);
    }

    function finishedPage(
        GameList storage list,
        uint256 offset,
        uint256 limit
    ) internal view returns (uint256[] memory ids) {
        ids = new uint256[](Math.min(limit, Math.saturatingSub(list.finished.length, offset)));
        for (uint256 i = 0; i < ids.length; ++i) ids[i] = list.finished[offset + i];
    }

    function activePage(GameList storage list, uint256 afterId, uint256 span) internal view returns (uint256[] memory) {
        uint256 lastId = Math.min(list.count, Math.saturatingAdd(afterId, span));
        DynamicArrayLib.DynamicArray memory ids;
        for (uint256 seen = afterId; seen < lastId;) {
            uint256 active = ~list.finishedBits[seen / 256] >> (seen % 256);
            // A word with no active game left in it is passed over in one step.
            seen += active == 0 ? 256 - (seen % 256) : LibBit.ffs(active) + 1;
            if (active != 0 && seen <= lastId) ids.p(seen);
        }
        return ids.data;
    }
}
