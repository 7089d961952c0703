// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

enum Mode {
    Off,
    On
}

library Sums {
    function twice(uint8 a) external pure returns (uint8) {
        return a * 2;
    }
}
