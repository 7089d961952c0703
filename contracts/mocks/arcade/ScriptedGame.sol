// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IAttachments} from "../../interfaces/IAttachments.sol";
import {GameCard, IPieceGame, PieceRecord} from "../../interfaces/IPieceGame.sol";

/// @title Another game, whose card says whatever it is told to, or which fails to give one
contract ScriptedGame is IPieceGame {
    enum Fault {
        None,
        Revert,
        BurnGas,
        Garbage
    }

    GameCard private _card;
    Fault private _fault;

    error NoCard();

    /// @dev The name is bytes so that it need not be UTF-8.
    function script(bytes calldata name, uint64 wins, string[] calldata moves) external {
        _card = GameCard(string(name), PieceRecord(wins, 2, 3, 0), moves);
    }

    function breakDown(Fault fault) external {
        _fault = fault;
    }

    function attachTo(IAttachments collection, uint256 tokenId) external {
        collection.attach(tokenId, address(this));
    }

    function announce(IAttachments collection, uint256 tokenId) external {
        collection.cardChanged(tokenId);
    }

    function cardOf(address, uint256) external view returns (GameCard memory) {
        if (_fault == Fault.Revert) revert NoCard();
        // solhint-disable no-inline-assembly
        if (_fault == Fault.BurnGas) {
            assembly {
                invalid()
            }
        }
        if (_fault == Fault.Garbage) {
            assembly {
                mstore(0, not(0))
                return(0, 32)
            }
        }
        // solhint-enable no-inline-assembly
        return _card;
    }
}
