// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Base64} from "solady/src/utils/Base64.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {Parts} from "../../interfaces/IPieceArt.sol";
import {GameCard, PieceRecord} from "../../interfaces/IPieceGame.sol";

// solhint-disable quotes

/// @title Writes the JSON of the arcade's tokens
library Metadata {
    using LibString for uint256;

    uint256 private constant MAX_TEXT_BYTES = 32;
    uint256 private constant MAX_MOVES = 16;

    function monster(
        uint256 tokenId,
        string memory picture,
        string memory attributes,
        string memory games
    ) internal pure returns (string memory) {
        string memory heading = _heading("Monster", tokenId, "A monster that plays in the Waxseal arcade.");
        return _uri(string.concat(heading, ',"attributes":[', attributes, '],"games":[', games, "]"), picture);
    }

    function duck(uint256 tokenId, string memory picture) internal pure returns (string memory) {
        return _uri(_heading("Rainbow Duck", tokenId, "A prize won in the Waxseal arcade."), picture);
    }

    function traits(
        Parts memory parts,
        PieceRecord memory record,
        bool showRecord
    ) internal pure returns (string memory list) {
        list = append(_kind("Background", parts.background), _kind("Head", parts.head));
        list = append(list, append(_kind("Torso", parts.torso), _kind("Legs", parts.legs)));
        if (!showRecord) return list;
        list = append(list, append(_count("Wins", record.wins), _count("Losses", record.losses)));
        list = append(list, append(_count("Ties", record.ties), _count("Resets", record.resets)));
    }

    function card(address game, GameCard memory shown) internal pure returns (string memory json) {
        string memory moves;
        for (uint256 i = 0; i < shown.moves.length && i < MAX_MOVES; ++i) moves = append(moves, _text(shown.moves[i]));

        json = string.concat('{"address":"', LibString.toHexStringChecksummed(game), '","name":', _text(shown.name));
        json = string.concat(json, _field("wins", shown.record.wins), _field("losses", shown.record.losses));
        json = string.concat(json, _field("ties", shown.record.ties), _field("resets", shown.record.resets));
        return string.concat(json, ',"moves":[', moves, "]}");
    }

    function append(string memory list, string memory item) internal pure returns (string memory) {
        return bytes(list).length == 0 ? item : string.concat(list, ",", item);
    }

    function _heading(string memory name, uint256 tokenId, string memory about) private pure returns (string memory) {
        return string.concat('"name":"', name, " #", tokenId.toString(), '","description":"', about, '"');
    }

    function _uri(string memory fields, string memory picture) private pure returns (string memory) {
        string memory image = Base64.encode(bytes(picture));
        string memory json = string.concat("{", fields, ',"image":"data:image/svg+xml;base64,', image, '"}');
        return string.concat("data:application/json;base64,", Base64.encode(bytes(json)));
    }

    /// @dev A string, so that marketplaces list a part as a kind and not as a level.
    function _kind(string memory name, uint256 value) private pure returns (string memory) {
        return string.concat('{"trait_type":"', name, '","value":"', value.toString(), '"}');
    }

    function _count(string memory name, uint256 value) private pure returns (string memory) {
        return string.concat('{"display_type":"number","trait_type":"', name, '"', _field("value", value), "}");
    }

    function _field(string memory name, uint256 value) private pure returns (string memory) {
        return string.concat(',"', name, '":', value.toString());
    }

    /// @dev Another game's text, cut short and kept to printable ASCII: bytes that are not UTF-8 would spoil the JSON.
    function _text(string memory untrusted) private pure returns (string memory) {
        bytes memory text = bytes(LibString.slice(untrusted, 0, MAX_TEXT_BYTES));
        for (uint256 i = 0; i < text.length; ++i) {
            if (text[i] < " " || text[i] > "~") text[i] = "?";
        }
        return LibString.escapeJSON(string(text), true);
    }
}
