// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {SafeTransferLib} from "solady/src/utils/SafeTransferLib.sol";
import {IPayouts} from "../interfaces/IPayouts.sol";
import {Outcome} from "../libraries/Moves.sol";

/// @title Pays players so that no recipient can block a game
/// @dev A payment runs the recipient's code, so a game must already read as ended when it pays.
abstract contract Payouts is IPayouts {
    /// @dev Enough for a wallet that writes storage. A caller cannot force a credit by sending less: the 1/64 of the
    /// gas that a starved call leaves behind is too little to record one.
    uint256 private constant PAYMENT_GAS = 100_000;

    /// @inheritdoc IPayouts
    mapping(address player => uint256 amount) public owed;

    /// @notice Refuses ETH that is sent outside a game.
    receive() external payable {
        revert PlainTransferRefused();
    }

    /// @inheritdoc IPayouts
    function withdraw(address to) external {
        uint256 amount = owed[msg.sender];
        if (amount == 0) revert NothingOwed();
        if (to == address(0)) revert InvalidRecipient();

        owed[msg.sender] = 0;
        emit CreditWithdrawn(msg.sender, to, amount);
        if (!SafeTransferLib.trySafeTransferETH(to, amount, gasleft())) revert TransferFailed();
    }

    /// @dev Pays `pot` to the winner, or half to each player. A creator whom nobody joined gets all of it.
    function _payPot(Outcome outcome, address playerA, address playerB, uint256 pot) internal {
        (uint256 toA, uint256 toB) = _shares(outcome, playerB, pot);
        if (toA != 0) _pay(playerA, toA);
        if (toB != 0) _pay(playerB, toB);
    }

    /// @dev Copies no return data, so a huge answer costs the caller nothing.
    function _pay(address player, uint256 amount) internal {
        if (SafeTransferLib.trySafeTransferETH(player, amount, PAYMENT_GAS)) return;
        owed[player] += amount;
        emit PaymentCredited(player, amount);
    }

    /// @dev The stakes on a table: one until the second player has paid, then two.
    function _pot(address playerB, uint256 stake) internal pure returns (uint256) {
        return playerB == address(0) ? stake : 2 * stake;
    }

    function _shares(Outcome outcome, address playerB, uint256 pot) internal pure returns (uint256 toA, uint256 toB) {
        if (outcome == Outcome.PlayerA || playerB == address(0)) return (pot, 0);
        if (outcome == Outcome.PlayerB) return (0, pot);
        return (pot - pot / 2, pot / 2);
    }
}
