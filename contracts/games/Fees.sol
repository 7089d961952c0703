// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Outcome} from "../libraries/Moves.sol";
import {Terms} from "../libraries/Terms.sol";
import {Payouts} from "./Payouts.sol";

/// @title A fee fixed at deployment, and an admin who can reach nothing else
abstract contract Fees is Payouts {
    uint256 public immutable PROTOCOL_FEE_PERCENT;
    address public adminAddress;
    uint256 public accumulatedFees;

    event AdminChanged(address indexed oldAdmin, address indexed newAdmin);
    event FeeCollected(uint256 gameId, uint256 feeAmount);
    event FeeWithdrawn(address indexed admin, uint256 amount);

    error NotAdmin();
    error InvalidAdmin();
    error InsufficientFees(uint256 amount, uint256 available);

    modifier onlyAdmin() {
        if (msg.sender != adminAddress) revert NotAdmin();
        _;
    }

    constructor(uint256 feePercent) {
        PROTOCOL_FEE_PERCENT = Terms.checkFee(feePercent);
        _setAdmin(msg.sender);
    }

    function setAdmin(address newAdmin) external onlyAdmin {
        if (newAdmin == address(0)) revert InvalidAdmin();
        _setAdmin(newAdmin);
    }

    /// @notice Pays earned fees to the admin, crediting them if the payment fails.
    /// @param amount In wei; 0 means all.
    function withdrawFees(uint256 amount) external onlyAdmin {
        uint256 available = accumulatedFees;
        if (amount > available) revert InsufficientFees(amount, available);
        if (amount == 0) amount = available;

        accumulatedFees = available - amount;
        emit FeeWithdrawn(msg.sender, amount);
        _pay(msg.sender, amount);
    }

    /// @return The admin.
    function owner() external view returns (address) {
        return adminAddress;
    }

    /// @return What is left of `pot` for the players.
    function _takeFee(uint256 gameId, Outcome outcome, uint256 pot) internal returns (uint256) {
        uint256 fee = outcome == Outcome.None ? 0 : (pot * PROTOCOL_FEE_PERCENT) / 100;
        if (fee == 0) return pot;
        // The pot is even, so an even fee leaves two equal halves.
        if (outcome == Outcome.Draw) fee += fee % 2;
        accumulatedFees += fee;
        emit FeeCollected(gameId, fee);
        return pot - fee;
    }

    function _setAdmin(address newAdmin) private {
        emit AdminChanged(adminAddress, newAdmin);
        adminAddress = newAdmin;
    }
}
