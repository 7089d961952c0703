// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Sheets} from "./Sheets.sol";

/// @title The twenty heads, drawn around the middle of the face
library Heads {
    /// @dev The right half of each, behind the skull. In order: horns, long ears, antennae, cat's ears, round ears;
    /// fins, antlers, one horn, a crown, a sprout; curled horns, pointed ears, a crest, bolts, floppy ears; a halo, a
    /// flame, gills, a party hat, bat's ears.
    string private constant HEADGEAR =
        "<path fill='#fff3d0' d='M16-32Q34-40 33-62Q54-44 38-20Z'/>|"
        "<path d='M8-30Q4-72 24-72T30-26Z'/><path fill='#ffc4d6' stroke='none' d='M15-34Q14-63 23-63T24-34Z'/>|"
        "<path fill='none' d='M14-34Q16-54 30-58'/><circle cx='33' cy='-59' r='7' fill='#ff6b8b'/>|"
        "<path d='M12-35L42-58Q48-36 42-12Z'/><path fill='#ffc4d6' stroke='none' d='M24-35L38-47V-24Z'/>|"
        "<circle cx='36' cy='-35' r='17'/><circle cx='37' cy='-36' r='8' fill='#ffc4d6' stroke='none'/>|"
        "<path fill='#8ff0e0' d='M36-14L68-28Q62-14 72-4Q62 4 68 18L42 16ZM44-4L60-12M46 6L60 6'/>|"
        "<path fill='#c98b55' d='M14-32L20-48L12-62L19-65L26-54L34-68L41-64L33-50L48-51V-44L28-41L25-30Z'/>|"
        "<path fill='#ffe27a' d='M0-34H10L0-72M0-46H7M0-56H4'/>|"
        "<path fill='#ffd23f' d='M0-30H22L28-60L13-48L0-64'/><circle cx='28' cy='-61' r='3' fill='#ff6b8b'/>|"
        "<path fill='#6fd66a' d='M0-36V-48Q4-72 30-66Q28-44 0-48'/>|"
        "<circle cx='46' cy='-24' r='20' fill='#fff3d0'/><path fill='none' d='M36-30Q54-40 57-23Q55-13 47-19'/>|"
        "<path d='M36-14L76-26Q68 8 42 14Z'/><path fill='none' d='M50-4L63-14'/>|"
        "<path fill='#ff6b8b' d='M0-30H36L38-50L22-43L20-62L8-50L0-70'/>|"
        "<path fill='#d5dbe8' d='M40-6H56V-13H65V15H56V8H40ZM0-48H9V-34H0'/><circle cy='-55' r='7' fill='#ff6b6b'/>|"
        "<path fill='#8a5a44' d='M24-34Q62-44 70 4Q70 24 56 20T36-10Z'/>|"
        "<ellipse cy='-55' rx='25' ry='8' fill='none' stroke-width='10'/>"
        "<ellipse cy='-55' rx='25' ry='8' fill='none' stroke='#ffe27a' stroke-width='4'/>|"
        "<path fill='#ff8a3d' d='M0-30H16Q32-42 23-60L14-51Q12-66 0-73'/>"
        "<path fill='#ffe27a' stroke='none' d='M0-34H8Q13-46 0-57'/>|"
        "<path fill='#ff7fa8' d='M32-24Q46-52 62-42Q60-26 42-16Q66-28 74-12Q64 2 46 0Q68 0 68 16Q54 22 40 10Z'/>|"
        "<path fill='#7a8cff' d='M0-32H20L0-66'/><path stroke='#fff' d='M0-46H7'/>"
        "<circle cy='-67' r='5' fill='#ffe27a'/>|"
        "<path fill='#6b559c' d='M18-32Q38-64 72-54Q60-46 64-34Q52-34 52-20L40-10Z'/>";

    string private constant SKULLS =
        "<ellipse rx='49' ry='39'/>|"
        "<rect x='-46' y='-36' width='92' height='73' rx='22'/>|"
        "<path d='M-50 16C-50-16-32-39 0-39S50-16 50 16Q50 38 0 38T-50 16Z'/>|"
        "<path d='M-42-20Q-32-38 0-38T42-20L50-8L45-4L55 8L47 11L52 24L41 24Q30 38 0 38T-41 24H-52L-47 11L-55 8"
        "L-45-4L-50-8Z'/>|"
        "<path d='M-41-6Q-42-38 0-38T41-6C62 8 56 38 0 38S-62 8-41-6Z'/>";

    /// @dev In order: wide, one, three, happy, shiny, odd, sleepy.
    string private constant EYES =
        "<path stroke-width='26' d='M-19-6h0M19-6h0'/><path stroke='#fff' stroke-width='20' d='M-19-6h0M19-6h0'/>"
        "<path stroke-width='12' d='M-17-5h0M17-5h0'/><path stroke='#fff' stroke-width='4' d='M-15-8h0M19-8h0'/>|"
        "<circle cy='-10' r='17' fill='#fff'/><circle cy='-9' r='7' fill='#2b2140' stroke='#3aa6d9' stroke-width='4'/>"
        "<path stroke='#fff' stroke-width='6' d='M4-14h0'/>|"
        "<path stroke-width='21' d='M-23-3h0M0-15h0M23-3h0'/>"
        "<path stroke='#fff' stroke-width='15' d='M-23-3h0M0-15h0M23-3h0'/>"
        "<path stroke-width='8' d='M-22-2h0M0-14h0M22-2h0'/>|"
        "<path fill='none' stroke-width='4' d='M-28-2Q-19-16-10-2M28-2Q19-16 10-2'/>|"
        "<path stroke-width='17' d='M-20-5v2M20-5v2'/><path stroke='#fff' stroke-width='6' d='M-18-8h0M22-8h0'/>"
        "<path stroke='#fff' d='M-23 0h0M17 0h0'/>|"
        "<circle cx='-17' cy='-8' r='14' fill='#fff'/><circle cx='20' cy='-4' r='9' fill='#fff'/>"
        "<path stroke-width='10' d='M-14-7h0M19-4h0'/><path fill='none' d='M12-21Q21-26 29-19'/>|"
        "<path fill='#fff' d='M-31-9a12 13 0 0 0 24 0ZM31-9a12 13 0 0 1-24 0Z'/>"
        "<path stroke-width='9' d='M-17-5h0M21-5h0'/><path d='M-33-9H-5M33-9H5'/>";

    /// @dev In order: fangs, a laugh, buck teeth, a cat's, a grin, a tongue.
    string private constant MOUTHS =
        "<path fill='#fff' stroke-width='2' d='M-13 19L-9 29L-4 21M13 19L9 29L4 21'/>"
        "<path fill='none' d='M-17 16Q0 26 17 16'/>|"
        "<path fill='#5c2340' d='M-14 15H14Q12 31 0 31T-14 15Z'/>"
        "<ellipse cy='26' rx='7' ry='4' fill='#ff7f9b' stroke='none'/>|"
        "<path fill='#fff' stroke-width='2' d='M-7 19V29H7V19M0 20V29'/><path fill='none' d='M-15 15Q0 24 15 15'/>|"
        "<path fill='none' d='M-14 17Q-7 27 0 17Q7 27 14 17'/>|"
        "<path fill='#fff' d='M-21 14Q0 19 21 14Q16 30 0 30T-21 14Z'/>"
        "<path stroke-width='2' d='M-9 17V28M0 17V29M9 17V28'/>|"
        "<path fill='#ff7f9b' d='M0 21V26a6 6 0 0 0 12 0V18'/><path fill='none' d='M-15 16Q0 26 15 16'/>";

    string private constant CHEEKS = "<path stroke='#ff5c8a' opacity='.45' stroke-width='9' d='M-35 14h4M35 14h-4'/>";

    function draw(uint256 head) internal pure returns (string memory) {
        string memory face = string.concat(CHEEKS, Sheets.pick(EYES, head), Sheets.pick(MOUTHS, head));
        string memory behind = Sheets.mirrored(Sheets.pick(HEADGEAR, head));
        return Sheets.placed(string.concat(behind, Sheets.pick(SKULLS, head), face), "82", head);
    }
}
