// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title How a contract that is built on `Stakes` takes and pays
/// @notice A payment is tried at once, with limited gas. If it fails it becomes a credit, and the game goes on.
/// The token `address(0)` is ETH.
interface IStakes {
    /// @notice A payment to `player` failed, and now waits in `owed`.
    event PaymentCredited(address indexed token, address indexed player, uint256 amount);
    /// @notice The credit of `player` fell by `amount`, for a payment to `to`.
    event CreditWithdrawn(address indexed token, address indexed player, address to, uint256 amount);

    /// @notice A stake in ETH comes with exactly its amount, and a stake in a token with no ETH.
    error WrongValue(uint256 sent, uint256 expected);
    /// @notice The token refused to move the stake, usually for want of balance or allowance.
    error StakeNotTaken(address token);
    /// @notice Another amount arrived than was asked for, as with a token that takes a fee.
    error InexactTransfer(address token);
    /// @notice The contract has less of the token than it owes, so a new stake would pay for older ones.
    error TokenShortfall(address token, uint256 balance, uint256 held);
    /// @notice The token or the recipient refused the payment.
    error PaymentRefusedBy(address token, address to);
    /// @notice The withdrawal is for nothing, or would cost more than the caller's credit.
    error CreditExceeded(uint256 amount, uint256 credit);
    /// @notice Nothing can be withdrawn to the zero address or to this contract.
    error InvalidRecipient();
    /// @notice The transaction has too little gas to give another contract its whole allowance.
    error NotEnoughGas();
    /// @notice A token was to be moved while another transfer was under way.
    error TransferUnderWay();
    /// @notice Only the contract itself may call `deliver`.
    error NotSelf();

    /// @notice Sends some of the caller's credit to `to`, with all remaining gas. A refusal leaves the credit whole.
    /// @param amount At most `owed`. Where a token charges its sender a fee on top, that comes out of the credit too.
    function withdraw(address token, address to, uint256 amount) external;

    /// @notice A step of a payment, which is a call of its own so that it can be undone. Nobody else may call it.
    function deliver(address token, address to, uint256 amount) external;

    /// @notice What could not be paid to `player`.
    function owed(address token, address player) external view returns (uint256);

    /// @notice The sum of all stakes and credits in an ERC-20. It is not counted for ETH.
    function held(address token) external view returns (uint256);
}
