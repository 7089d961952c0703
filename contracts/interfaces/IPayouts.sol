// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title How every game pays
/// @notice A player is paid at once, with 100,000 gas. If that fails the amount is credited, and the game still ends.
interface IPayouts {
    /// @notice A payment to `player` failed, and now waits in `owed`.
    event PaymentCredited(address indexed player, uint256 amount);
    /// @notice `player` had all that they were owed sent to `to`.
    event CreditWithdrawn(address indexed player, address indexed to, uint256 amount);

    /// @notice The caller has no credit.
    error NothingOwed();
    /// @notice A credit cannot be sent to the zero address.
    error InvalidRecipient();
    /// @notice The recipient refused the ETH. The credit stays.
    error TransferFailed();
    /// @notice ETH sent outside a game would belong to nobody.
    error PlainTransferRefused();

    /// @notice Sends all that the caller is owed to `to`, with all remaining gas. The credit stays if `to` refuses it.
    function withdraw(address to) external;

    /// @notice The wei that could not be paid to `player`.
    function owed(address player) external view returns (uint256);
}
