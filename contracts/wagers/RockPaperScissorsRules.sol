// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Verdict} from "../interfaces/IWagerRules.sol";
import {Move, Moves} from "../libraries/Moves.sol";
import {WagerRules} from "./WagerRules.sol";

/// @title Rock (1), paper (2) and scissors (3), for `Wager`
contract RockPaperScissorsRules is WagerRules {
    /// @inheritdoc WagerRules
    function isLegal(bool, uint24 move) public pure override returns (bool) {
        return move != 0 && move <= 3;
    }

    /// @dev `Outcome` and `Verdict` number their members alike.
    function _judge(uint24 hostMove, uint24 guestMove) internal pure override returns (Verdict) {
        return Verdict(uint8(Moves.judge(Move(hostMove), Move(guestMove))));
    }
}
