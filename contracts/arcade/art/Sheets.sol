// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LibString} from "solady/src/utils/LibString.sol";

/// @title Picks drawings from a sheet: one string of SVG fragments divided by "|"
/// @dev Text costs a byte of code for each byte, where a branch for each drawing would not fit in a contract.
library Sheets {
    string private constant COATS =
        "ff8a7a|5fd0c5|ffd05a|b392f0|7bd66f|ff9ecb|62b5f7|ffa24d|c6e35b|f4eee2|"
        "e870b5|8b9cf7|3fbf95|f26d6d|9fe3f2|d7a86e|d9b3ff|a3b1c6|ffc9a3|4aa3c7";

    /// @dev The index wraps round, so that sheets of different lengths combine into twenty different parts.
    function pick(string memory sheet, uint256 index) internal pure returns (string memory) {
        string[] memory drawings = LibString.split(sheet, "|");
        return drawings[index % drawings.length];
    }

    /// @dev A drawing and its reflection in the monster's centre line.
    function mirrored(string memory half) internal pure returns (string memory) {
        return string.concat(half, "<g transform='scale(-1 1)'>", half, "</g>");
    }

    /// @dev Places a part on the centre line. Its fill, and any stroke of `currentColor`, is the coat's colour.
    function placed(string memory drawing, string memory y, uint256 coat) internal pure returns (string memory) {
        string memory opening = string.concat("<g transform='translate(120 ", y, ")' fill='currentColor' color='#");
        return string.concat(opening, pick(COATS, coat), "'>", drawing, "</g>");
    }
}
