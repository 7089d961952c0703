// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LegacyDecisions} from "./LegacyDecisions.sol";

/// @notice A look-alike whose commitments can be changed after the fact, so its state always agrees with a reveal.
contract RewritingDecisions is LegacyDecisions {
    function rewrite(uint256 id, bytes32 hash) external {
        _all[id].hash = hash;
    }
}
