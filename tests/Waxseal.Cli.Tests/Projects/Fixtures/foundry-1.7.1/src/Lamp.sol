// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import { Mode, Sums } from "./Sums.sol";

contract Lamp {
    /// @notice How bright it is in a mode.
    function power(Mode mode) external pure returns (uint8) {
        return Sums.twice(uint8(mode));
    }
}
