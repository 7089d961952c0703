// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {DuelResolver} from "../../games/DuelResolver.sol";

/// @title Names one fixed address, player or not, as the winner of every duel, once both have revealed
contract AlwaysWinResolver is DuelResolver {
    address private immutable WINNER;

    constructor(address manager_, address winner) DuelResolver(manager_) {
        WINNER = winner;
    }

    function resolveDuel(uint256 duelId) public view override returns (address) {
        super.resolveDuel(duelId);
        return WINNER;
    }
}
