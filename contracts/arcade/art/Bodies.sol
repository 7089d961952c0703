// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Sheets} from "./Sheets.sol";

/// @title The twenty torsos, drawn around the belly, and the twenty pairs of legs, drawn from the hips
library Bodies {
    /// @dev The right one of each. In order: hanging, raised, bat's wings, claws, feathers, tentacles, four arms.
    string private constant ARMS =
        "<path d='M24-22Q50-12 52 10Q50 20 42 16Q36 2 26-2Z'/>|"
        "<path d='M26-16Q46-14 52-30Q60-38 66-28Q62 0 28 2Z'/>|"
        "<path fill='#6b559c' d='M24-14Q50-34 76-16Q66-12 66 0Q56-4 50 8Q42 0 28 8Z'/>|"
        "<path d='M26-14L50-6L46 4L26 0Z'/><path d='M66-16A14 14 0 1 0 72 2L57-3Z'/>|"
        "<path fill='#fff' d='M24-14Q48-18 72-26Q74-12 62-8Q66 2 52 3Q50 14 28 8Z'/>|"
        "<path d='M26-18Q44-16 48-4T60-8Q62-18 69-12Q74 12 52 12Q42 10 28 0Z'/>|"
        "<path d='M24-18L52-20a6 6 0 0 1 1 12L26-5ZM26 0L50 6a6 6 0 0 1-3 12L24 12Z'/>";

    string private constant TRUNKS =
        "<ellipse rx='35' ry='32'/>|"
        "<rect x='-32' y='-30' width='64' height='60' rx='15'/>|"
        "<path d='M-22-30H22Q40-2 38 14Q36 31 0 31T-38 14Q-40-2-22-30Z'/>|"
        "<path d='M-26-30H26Q38-10 36 28L24 23L13 32L0 25L-13 32L-24 23L-36 28Q-38-10-26-30Z'/>";

    /// @dev In order: a belly, a heart, stripes, a star, a bow tie, spots, a bolt, a pouch, a panel, a wax seal.
    string private constant MARKINGS =
        "<ellipse cy='5' rx='20' ry='18' fill='#fff8e7' stroke='none'/><path fill='none' d='M-3 11Q0 14 3 11'/>|"
        "<path fill='#ff5277' d='M0 18C-24 2-10-14 0-3C10-14 24 2 0 18Z'/>|"
        "<path fill='none' stroke='#fff' stroke-width='5' opacity='.75' d='M-24-8Q0-2 24-8M-25 3Q0 9 25 3"
        "M-22 14Q0 20 22 14'/>|"
        "<path fill='#ffe27a' d='M0-11L4-1L15 0L7 7L9 18L0 12L-9 18L-7 7L-15 0L-4-1Z'/>|"
        "<path fill='#ff5277' d='M0-9L15-16V-1L-15-16V-1Z'/><path stroke-width='6' d='M0-9h0M0 6h0M0 17h0'/>|"
        "<path stroke='#fff' opacity='.75' stroke-width='10' d='M-17-5h0M4-7h0M20 3h0M-3 9h0M-20 14h0M12 18h0'/>|"
        "<path fill='#ffe27a' d='M6-12L-11 7H-1L-5 21L12 1H2Z'/>|"
        "<path fill='#fff8e7' d='M-17 0Q0 5 17 0Q17 20 0 20T-17 0Z'/><path stroke-dasharray='1 5' stroke-width='2'"
        " d='M-9 10H10'/>|"
        "<rect x='-18' y='-7' width='36' height='24' rx='5' fill='#3d3560'/>"
        "<path fill='none' stroke='#8dffb0' stroke-width='2' d='M-13 6H-6L-3-1L2 12L5 6H13'/>|"
        "<circle cy='4' r='14' fill='#d9364f'/><path fill='none' stroke='#ffd0d0' stroke-width='2'"
        " d='M-7 0L-4 10L0 3L4 10L7 0'/>";

    /// @dev The right one of each. In order: paws, a bird's, boots, tentacles, wheels, flippers, springs, hooves, a
    /// spider's, rockets.
    string private constant LEGS =
        "<path d='M6-8V24Q6 32 14 32H30Q40 26 26 18V-8Z'/><path stroke-width='2' d='M20 27V32M27 27V32'/>|"
        "<path fill='none' stroke-width='9' d='M15-4V24L4 31M15 24L28 31M15 24V32'/>"
        "<path fill='none' stroke='currentColor' stroke-width='4' d='M15-4V24L4 31M15 24L28 31M15 24V32'/>|"
        "<path fill='#fff' d='M9-6V14H22V-6Z'/><path d='M6 12H25V19Q38 19 38 32H6Z'/>"
        "<path fill='#fff' d='M6 28H38V33H6Z'/>|"
        "<path d='M14-8Q18 28 40 26Q54 22 48 12Q44 10 42 16Q30 18 30-8Z'/>"
        "<path d='M0-6Q-2 32 16 33Q26 31 22 25Q12 24 15-6Z'/>|"
        "<path d='M0-6H22V14H0'/><circle cx='21' cy='18' r='14' fill='#4a4266'/><circle cx='21' cy='18' r='6'/>|"
        "<path d='M9-6V18L3 32L15 28L24 33L30 27L44 29L22 16V-6Z'/>|"
        "<path fill='none' d='M16-2L8 6L24 10L8 15L24 19L16 24'/><path d='M4 32Q4 22 18 22T33 32Z'/>|"
        "<path d='M4-8Q2 10 10 22H25Q32 6 30-8Z'/><path fill='#6b4a3a' d='M10 22L8 32H28L25 22ZM18 27V32'/>|"
        "<path fill='none' stroke-width='9' d='M20-4L42 8L48 30M12 0L27 13L29 31M6 0L10 31'/>"
        "<path fill='none' stroke='currentColor' stroke-width='4' d='M20-4L42 8L48 30M12 0L27 13L29 31M6 0L10 31'/>|"
        "<path fill='#ffb13d' d='M9 16Q8 28 17 36Q26 28 25 16Z'/><path d='M10-6L5 17H29L24-6Z'/>";

    /// @dev One for each five pairs of legs. In order: none, a curl, a barb, a brush.
    string private constant TAILS =
        "|<path d='M20-14Q44 2 54-8Q60-18 66-10Q62 16 20 2Z'/>|"
        "<path d='M-20-10Q-44 10-54-6L-60-2Q-48 18-20 2Z'/><path d='M-68 2L-66-19L-47-8Z'/>|"
        "<path d='M20-6Q40-2 48-12Q60-22 72-12Q70 18 20 4Z'/><path fill='#fff' d='M55-17Q64-18 72-12Q71-4 66 1Z'/>";

    function drawTorso(uint256 torso) internal pure returns (string memory) {
        string memory arms = Sheets.mirrored(Sheets.pick(ARMS, torso));
        string memory drawing = string.concat(arms, Sheets.pick(TRUNKS, torso), Sheets.pick(MARKINGS, torso));
        return Sheets.placed(drawing, "139", torso + 6);
    }

    function drawLegs(uint256 legs) internal pure returns (string memory) {
        string memory drawing = string.concat(Sheets.pick(TAILS, legs / 5), Sheets.mirrored(Sheets.pick(LEGS, legs)));
        return Sheets.placed(drawing, "168", legs + 2);
    }
}
