// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";

interface IFreeMint {
    function mintDrawn(address to) external returns (uint256);
}

/// @title Keeps each piece that it is sent, and makes up the sender's balance with a worthless one
contract PieceSwapper {
    uint256[] private _spares;

    /// @notice Names a piece of its own to hand back by plain transfer. With none, it mints the sender a new one.
    function addSpare(uint256 tokenId) external {
        _spares.push(tokenId);
    }

    /// @notice Takes a piece through the caller's approval.
    function take(IERC721 collection, uint256 tokenId) external {
        collection.safeTransferFrom(msg.sender, address(this), tokenId);
    }

    function onERC721Received(address, address from, uint256, bytes calldata) external returns (bytes4) {
        if (from == address(0)) return this.onERC721Received.selector;

        if (_spares.length == 0) {
            IFreeMint(msg.sender).mintDrawn(from);
        } else {
            IERC721(msg.sender).transferFrom(address(this), from, _spares[_spares.length - 1]);
            _spares.pop();
        }
        return this.onERC721Received.selector;
    }
}
