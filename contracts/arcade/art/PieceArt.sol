// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LibString} from "solady/src/utils/LibString.sol";
import {IPieceArt, Parts} from "../../interfaces/IPieceArt.sol";
import {PieceRecord} from "../../interfaces/IPieceGame.sol";
import {Bodies} from "./Bodies.sol";
import {Heads} from "./Heads.sol";
import {Sheets} from "./Sheets.sol";

/// @title Draws the arcade's monsters
/// @dev Apart from `GamePiece` so that each fits in a contract. The pictures use no ids, so many can share a page.
contract PieceArt is IPieceArt {
    string private constant SKIES =
        "ffe3a3|bfe8ff|565099|b5f0e0|ffd3e2|e2d4ff|ffc9a8|d8f2b0|7fd1e8|35768a|"
        "ffb8b8|c9d3ff|f7efc8|96609f|9fe0b4|f9c6f0|5d7fd6|ffdf70|dfe6ee|f2957e";

    /// @dev In white, over the sky. In order: rays, clouds, stars, bubbles, peaks, rings, a skyline.
    string private constant SCENES =
        "<path d='M120 120L95 0H145ZM120 120L205 0H240V35ZM120 120L240 95V145ZM120 120L35 0H0V35ZM120 120L0 95V145Z"
        "M120 120L0 205V240H35ZM120 120L240 205V240H205Z'/>|"
        "<path d='M8 62a12 12 0 0 1 10-20a17 17 0 0 1 32-2a11 11 0 0 1 2 22Z"
        "M186 118a11 11 0 0 1 6-20a15 15 0 0 1 29 0a10 10 0 0 1 2 20ZM0 196Q40 150 100 196Q180 140 240 186V200H0Z'/>|"
        "<path d='M206 18a20 20 0 1 0 18 30a17 17 0 0 1-18-30ZM30 22l3 9 9 3-9 3-3 9-3-9-9-3 9-3Z"
        "M22 112l2 7 7 2-7 2-2 7-2-7-7-2 7-2ZM214 138l3 8 8 3-8 3-3 8-3-8-8-3 8-3Z'/>"
        "<path stroke='#fff' stroke-width='4' stroke-linecap='round' d='M14 76h0M62 16h0M220 92h0M36 170h0M170 14h0'/>|"
        "<circle cx='28' cy='40' r='16'/><circle cx='18' cy='92' r='7'/><circle cx='30' cy='160' r='11'/>"
        "<circle cx='212' cy='30' r='9'/><circle cx='216' cy='84' r='15'/><circle cx='208' cy='168' r='8'/>|"
        "<path d='M0 200V150L34 100L84 180L150 170L204 110L240 160V200Z'/><circle cx='34' cy='36' r='18'/>|"
        "<g fill='none' stroke='#fff' stroke-width='16'><circle cx='120' cy='112' r='72'/>"
        "<circle cx='120' cy='112' r='106'/><circle cx='120' cy='112' r='140'/></g>|"
        "<path d='M0 200V120H18V92H42V140H60V170H176V130H196V76H208V62H214V76H224V146H240V200Z'/>";

    string private constant GROUND =
        "<path fill='currentColor' d='M0 192Q120 180 240 192V240H0Z'/><g fill='#2b2140' fill-opacity='.14'>"
        "<path d='M0 192Q120 180 240 192V240H0Z'/><ellipse cx='120' cy='201' rx='56' ry='6'/></g>";

    /// @inheritdoc IPieceArt
    function picture(
        Parts calldata parts,
        PieceRecord calldata record,
        bool showRecord
    ) external pure returns (string memory) {
        return
            string.concat(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 240 240'>",
                _background(parts.background),
                _monster(parts),
                showRecord ? _plaque(record) : "",
                "</svg>"
            );
    }

    function _background(uint256 background) private pure returns (string memory) {
        return
            string.concat(
                "<g color='#",
                Sheets.pick(SKIES, background),
                "'><path fill='currentColor' d='M0 0H240V240H0Z'/><g fill='#fff' opacity='.5'>",
                Sheets.pick(SCENES, background),
                "</g>",
                GROUND,
                "</g>"
            );
    }

    function _monster(Parts calldata parts) private pure returns (string memory) {
        return
            string.concat(
                "<g stroke='#2b2140' stroke-width='3' stroke-linecap='round' stroke-linejoin='round'>",
                Bodies.drawLegs(parts.legs),
                Bodies.drawTorso(parts.torso),
                Heads.draw(parts.head),
                "</g>"
            );
    }

    function _plaque(PieceRecord calldata record) private pure returns (string memory) {
        return
            string.concat(
                "<rect x='30' y='211' width='180' height='23' rx='11.5' fill='#2b2140'/>"
                "<g font-family='Verdana,sans-serif' font-size='12' font-weight='bold' text-anchor='middle'>",
                _tally("x='64' fill='#8dffb0'", record.wins, "W"),
                _tally("x='120' fill='#ff9fb0'", record.losses, "L"),
                _tally("x='176' fill='#ffe27a'", record.ties, "T"),
                "</g>"
            );
    }

    /// @dev Five digits would not fit on the plaque. The traits have the exact number.
    function _tally(string memory style, uint256 count, string memory letter) private pure returns (string memory) {
        string memory number = count > 9999 ? "10k+" : LibString.toString(count);
        return string.concat("<text y='227' ", style, ">", number, " ", letter, "</text>");
    }
}
