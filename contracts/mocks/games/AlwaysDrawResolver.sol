// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {DuelResolver} from "../../games/DuelResolver.sol";

/// @title Calls every duel a draw, once both have revealed
contract AlwaysDrawResolver is DuelResolver {
    constructor(address manager_) DuelResolver(manager_) {}

    function resolveDuel(uint256 duelId) public view override returns (address) {
        super.resolveDuel(duelId);
        return address(0);
    }
}
