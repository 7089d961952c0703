// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {PieceRecord} from "./IPieceGame.sol";

/// @notice How a monster looks. Each part is a number from 0 to 19.
struct Parts {
    uint8 background;
    uint8 head;
    uint8 torso;
    uint8 legs;
}

/// @title Draws the arcade's monsters
interface IPieceArt {
    /// @notice Draws a monster, with its record if `showRecord` is set.
    /// @return An SVG document.
    function picture(
        Parts calldata parts,
        PieceRecord calldata record,
        bool showRecord
    ) external pure returns (string memory);
}
