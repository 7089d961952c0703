// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IWagerRules, Verdict} from "../interfaces/IWagerRules.sol";

/// @title A base for rules, which makes an illegal move lose
abstract contract WagerRules is IWagerRules {
    /// @inheritdoc IWagerRules
    function judge(uint24 hostMove, uint24 guestMove) external pure returns (Verdict) {
        if (!isLegal(true, hostMove)) return Verdict.GuestWins;
        if (!isLegal(false, guestMove)) return Verdict.HostWins;
        return _judge(hostMove, guestMove);
    }

    /// @inheritdoc IWagerRules
    function isLegal(bool isHost, uint24 move) public pure virtual returns (bool);

    /// @dev The verdict on two legal moves.
    function _judge(uint24 hostMove, uint24 guestMove) internal pure virtual returns (Verdict);
}
