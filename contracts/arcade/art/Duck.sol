// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title The prize's picture
library Duck {
    string internal constant PICTURE =
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 240 240'>"
        "<linearGradient id='rainbow' gradientUnits='userSpaceOnUse' x1='0' y1='46' x2='0' y2='196'>"
        "<stop stop-color='#ff6b7a'/><stop offset='.2' stop-color='#ffa24d'/><stop offset='.38' stop-color='#ffe25a'/>"
        "<stop offset='.56' stop-color='#7bdc6f'/><stop offset='.76' stop-color='#55b8f7'/>"
        "<stop offset='1' stop-color='#b17cf5'/></linearGradient>"
        "<path fill='#fff3d9' d='M0 0H240V240H0Z'/><circle cx='120' cy='122' r='102' fill='#fff'/>"
        "<path fill='#ffd23f' d='M44 44l4 11 11 4-11 4-4 11-4-11-11-4 11-4ZM206 28l3 8 8 3-8 3-3 8-3-8-8-3 8-3Z"
        "M214 128l2 7 7 2-7 2-2 7-2-7-7-2 7-2Z'/>"
        "<g stroke='#2b2140' stroke-width='4' stroke-linecap='round' stroke-linejoin='round'>"
        "<path fill='url(#rainbow)' d='M118 122C92 100 104 56 136 51Q130 42 134 34Q144 38 146 49Q150 40 158 40"
        "Q160 46 157 53C188 64 190 104 168 122C204 146 196 202 124 202C60 202 34 170 36 112Q70 140 118 122Z'/>"
        "<path fill='#ff8a3d' d='M174 86Q190 92 208 86Q212 108 172 108Q164 96 174 86Z'/>"
        "<path fill='#fff' fill-opacity='.5' d='M140 152Q138 182 108 180T76 148Q96 156 116 146Q134 138 140 152Z'/>"
        "<path stroke-width='14' d='M154 80v2'/><path stroke='#fff' stroke-width='5' d='M156 78h0'/>"
        "<path stroke='#ff5c8a' opacity='.5' stroke-width='10' d='M139 98h5'/>"
        "<path fill='#9fe3f2' d='M-4 194q16 12 31 0q16 12 31 0q16 12 31 0q16 12 31 0q16 12 31 0q16 12 31 0"
        "q16 12 31 0q16 12 31 0V244H-4Z'/><path stroke='#fff' d='M40 220H70M150 224H196M100 216H116'/></g></svg>";
}
