// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Verdict} from "../interfaces/IWagerRules.sol";
import {WagerRules} from "./WagerRules.sol";

/// @title Colonel Blotto, for `Wager`
/// @notice Each player divides 100 troops among three fields, one to each byte of the move. The larger force takes a
/// field, and whoever takes more fields wins.
contract BlottoRules is WagerRules {
    uint256 private constant TROOPS = 100;

    /// @inheritdoc WagerRules
    function isLegal(bool, uint24 move) public pure override returns (bool) {
        return uint256(move >> 16) + uint8(move >> 8) + uint8(move) == TROOPS;
    }

    function _judge(uint24 hostMove, uint24 guestMove) internal pure override returns (Verdict) {
        int256 lead = 0;
        for (uint256 shift = 0; shift < 24; shift += 8) {
            (uint8 host, uint8 guest) = (uint8(hostMove >> shift), uint8(guestMove >> shift));
            if (host > guest) ++lead;
            else if (host < guest) --lead;
        }
        if (lead == 0) return Verdict.Draw;
        return lead > 0 ? Verdict.HostWins : Verdict.GuestWins;
    }
}
