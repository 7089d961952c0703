// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";

/// @title A collectible that calls its receiver's hook, for testing the harness
contract SampleCollectible is ERC721 {
    uint256 public minted;

    constructor() ERC721("Sample", "SMP") {}

    function mint(address to) external {
        _safeMint(to, ++minted);
    }
}
