// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Rules for `Wager` that misbehave in the way that the guest's move names
contract UnrulyRules {
    enum Trick {
        Revert,
        BurnGas,
        AnswerNothing,
        AnswerZero,
        AnswerFour,
        AnswerWithHighBits,
        AnswerAtLength,
        RevertWithVerdict,
        WriteStorage,
        FavourHostWhenStarved
    }

    uint256 public writes;

    // solhint-disable no-inline-assembly
    function judge(uint24, uint24 guestMove) external returns (uint256) {
        Trick trick = Trick(guestMove);
        if (trick == Trick.FavourHostWhenStarved) return gasleft() < 199_000 ? 1 : 2;
        if (trick == Trick.WriteStorage) return ++writes;
        if (trick == Trick.AnswerZero) return 0;
        if (trick == Trick.AnswerFour) return 4;
        if (trick == Trick.AnswerWithHighBits) return 257;
        assembly {
            mstore(0, 1)
            switch trick
            case 1 {
                invalid()
            }
            case 2 {
                stop()
            }
            case 6 {
                return(0, 280000)
            }
            case 7 {
                revert(0, 32)
            }
            revert(0, 0)
        }
    }
}
