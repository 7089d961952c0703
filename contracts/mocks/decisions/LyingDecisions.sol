// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LegacyDecisions} from "./LegacyDecisions.sol";

/// @notice A look-alike that lets any text open any commitment, and vouches for it.
contract LyingDecisions is LegacyDecisions {
    function _opens(bytes32, bytes32) internal pure override returns (bool) {
        return true;
    }
}
