// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {SSTORE2} from "solady/src/utils/SSTORE2.sol";

struct DecisionText {
    string prompt;
    string output;
    string modelVersion;
    string nonce;
}

/// @title Keeps a decision's text as contract code, which costs 200 gas a byte where storage costs 690
/// @dev The record is three 4-byte lengths and then the four strings, unpadded. It is cut into pages of one contract
/// each. A page of the largest size ends with the address of the next; any shorter page is the last.
library TextStore {
    uint256 private constant HEADER_SIZE = 12;

    /// @dev EIP-170's limit, less the STOP that SSTORE2 puts first so that text can never run.
    uint256 private constant FULL_PAGE = 24_576 - 1;
    uint256 private constant LINK_OFFSET = FULL_PAGE - 20;

    /// @return firstPage What `read` takes.
    function write(DecisionText memory text) internal returns (address firstPage) {
        // No transaction has the gas for a string whose length overflows 32 bits.
        bytes memory header = abi.encodePacked(
            uint32(bytes(text.prompt).length),
            uint32(bytes(text.output).length),
            uint32(bytes(text.modelVersion).length)
        );
        return _writePages(abi.encodePacked(header, text.prompt, text.output, text.modelVersion, text.nonce));
    }

    function read(address firstPage) internal view returns (DecisionText memory text) {
        bytes memory record = _readPages(firstPage);
        bytes12 header = bytes12(record);
        uint256 promptEnd = HEADER_SIZE + uint32(bytes4(header));
        uint256 outputEnd = promptEnd + uint32(bytes4(header << 32));
        uint256 modelEnd = outputEnd + uint32(bytes4(header << 64));

        text.prompt = string(Bytes.slice(record, HEADER_SIZE, promptEnd));
        text.output = string(Bytes.slice(record, promptEnd, outputEnd));
        text.modelVersion = string(Bytes.slice(record, outputEnd, modelEnd));
        text.nonce = string(Bytes.slice(record, modelEnd));
    }

    function _writePages(bytes memory data) private returns (address) {
        if (data.length < FULL_PAGE) return SSTORE2.write(data);
        address next = _writePages(Bytes.slice(data, LINK_OFFSET));
        return SSTORE2.write(abi.encodePacked(Bytes.slice(data, 0, LINK_OFFSET), next));
    }

    function _readPages(address pointer) private view returns (bytes memory) {
        bytes memory page = SSTORE2.read(pointer);
        if (page.length < FULL_PAGE) return page;
        address next = address(bytes20(Bytes.slice(page, LINK_OFFSET)));
        return bytes.concat(Bytes.slice(page, 0, LINK_OFFSET), _readPages(next));
    }
}
