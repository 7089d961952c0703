// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Outcome} from "../libraries/Moves.sol";
import {Terms} from "../libraries/Terms.sol";
import {Payouts} from "./Payouts.sol";

/// @title A fee fixed at deployment, and an admin who can reach nothing else
abstract contract Fees is Payouts {
    /// @notice The share of each pot that is kept as a fee, from 0 to 10.
    uint256 public immutable PROTOCOL_FEE_PERCENT;
    /// @notice The admin, to whom the fees belong.
    address public adminAddress;
    /// @notice The wei earned in fees and not yet withdrawn.
    uint256 public accumulatedFees;

    /// @notice The admin was named at deployment, or replaced.
    event AdminChanged(address indexed oldAdmin, address indexed newAdmin);
    /// @notice A fee, in wei, was kept from a game's pot.
    event FeeCollected(uint256 gameId, uint256 feeAmount);
    /// @notice The admin took earned fees.
    event FeeWithdrawn(address indexed admin, uint256 amount);

    /// @notice The caller is not the admin.
    error NotAdmin();
    /// @notice The admin cannot be the zero address.
    error InvalidAdmin();
    /// @notice The amount is more than the fees that have been earned.
    error InsufficientFees(uint256 amount, uint256 available);

    modifier onlyAdmin() {
        if (msg.sender != adminAddress) revert NotAdmin();
        _;
    }

    constructor(uint256 feePercent) {
        PROTOCOL_FEE_PERCENT = Terms.checkFee(feePercent);
        _setAdmin(msg.sender);
    }

    /// @notice Passes the role, and the fees not yet withdrawn, to another address. For the admin.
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

    /// @notice The same as `adminAddress`.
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
