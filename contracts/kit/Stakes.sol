// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20, SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {SafeTransferLib} from "solady/src/utils/SafeTransferLib.sol";
import {IStakes} from "./IStakes.sol";

/// @title Takes and pays ETH or any ERC-20, so that no recipient or token can block or rob anyone else
/// @dev Both `_take` and `_pay` run other people's code, so write the game's state first. Pay out exactly what was
/// taken: this contract keeps one total for each token, and leaves it to the game to say whose it is.
abstract contract Stakes is IStakes {
    address internal constant ETH = address(0);

    /// @dev Enough for a wallet that writes storage.
    uint256 private constant ETH_PAYMENT_GAS = 100_000;
    /// @dev Enough for a token behind a proxy, with vote checkpoints or a hook.
    uint256 private constant TOKEN_PAYMENT_GAS = 300_000;
    /// @dev Covers what a call itself costs, and the 1/64 of the gas that it keeps back.
    uint256 private constant CALL_MARGIN = 45_000;

    /// @inheritdoc IStakes
    mapping(address token => mapping(address player => uint256 amount)) public owed;

    /// @dev One more than `held`, so that a token's slot is created once and never cleared.
    mapping(address token => uint256 heldPlusOne) private _books;

    /// @dev Transfers are judged by the change of balance, so none may begin inside another. This is not a shared
    /// reentrancy guard, so that a game's functions can have one of their own.
    uint256 private transient _transferring;

    /// @inheritdoc IStakes
    function withdraw(address token, address to, uint256 amount) external {
        uint256 credit = owed[token][msg.sender];
        if (amount == 0 || amount > credit) revert CreditExceeded(amount, credit);
        if (to == address(0) || to == address(this)) revert InvalidRecipient();

        if (token == ETH) {
            owed[ETH][msg.sender] = credit - amount;
            emit CreditWithdrawn(ETH, msg.sender, to, amount);
            if (!SafeTransferLib.trySafeTransferETH(to, amount, gasleft())) revert PaymentRefusedBy(ETH, to);
        } else {
            // The cost is known only afterwards. Nothing can change a credit in a token during a transfer.
            _beginTransfer();
            uint256 cost = _send(token, to, amount, credit);
            owed[token][msg.sender] = credit - cost;
            _transferring = 0;
            emit CreditWithdrawn(token, msg.sender, to, cost);
        }
    }

    /// @inheritdoc IStakes
    function deliver(address token, address to, uint256 amount) external {
        if (msg.sender != address(this)) revert NotSelf();
        _send(token, to, amount, amount);
    }

    /// @inheritdoc IStakes
    function held(address token) public view returns (uint256) {
        return FixedPointMathLib.zeroFloorSub(_books[token], 1);
    }

    /// @notice Takes exactly `amount` from the caller, or reverts.
    /// @dev It checks `msg.value`, so call it once in a call, and never behind a payable multicall.
    function _take(address token, uint256 amount) internal {
        uint256 value = token == ETH ? amount : 0;
        if (msg.value != value) revert WrongValue(msg.value, value);
        if (token == ETH || amount == 0) return;

        _beginTransfer();
        uint256 total = held(token);
        uint256 balance = _balanceIn(token);
        if (balance < total) revert TokenShortfall(token, balance, total);
        _books[token] = total + amount + 1;

        if (!SafeERC20.trySafeTransferFrom(IERC20(token), msg.sender, address(this), amount)) {
            revert StakeNotTaken(token);
        }
        if (_balanceIn(token) != balance + amount) revert InexactTransfer(token);
        _transferring = 0;
    }

    /// @notice Pays `player`, or else credits them. Neither the player nor the token can make it revert.
    /// @dev It copies no return data, so a huge answer costs the caller nothing.
    function _pay(address token, address player, uint256 amount) internal {
        if (amount == 0) return;

        uint256 gasBefore = gasleft();
        if (token == ETH) {
            if (SafeTransferLib.trySafeTransferETH(player, amount, ETH_PAYMENT_GAS)) return;
        } else if (_tryDeliver(token, player, amount)) {
            return;
        }

        // Otherwise a caller, or a node's estimate, could turn a good payment into a credit by sending little gas.
        if (gasBefore < (token == ETH ? ETH_PAYMENT_GAS : TOKEN_PAYMENT_GAS) + CALL_MARGIN) revert NotEnoughGas();
        owed[token][player] += amount;
        emit PaymentCredited(token, player, amount);
    }

    function _tryDeliver(address token, address to, uint256 amount) private returns (bool delivered) {
        _beginTransfer();
        try this.deliver{gas: TOKEN_PAYMENT_GAS}(token, to, amount) {
            delivered = true;
        } catch {
            delivered = false;
        }
        _transferring = 0;
    }

    /// @dev If the balance has shrunk below the books, every claim shrinks in the same proportion, rounded against
    /// the one being paid.
    /// @return cost What the payment took off the books, which is between `amount` and `limit`.
    function _send(address token, address to, uint256 amount, uint256 limit) private returns (uint256 cost) {
        uint256 total = held(token);
        uint256 balance = _balanceIn(token);
        bool isShort = balance < total;
        uint256 share = isShort ? FixedPointMathLib.fullMulDiv(amount, balance, total) : amount;
        if (share == 0 || !SafeERC20.trySafeTransfer(IERC20(token), to, share)) revert PaymentRefusedBy(token, to);

        uint256 spent = FixedPointMathLib.zeroFloorSub(balance, _balanceIn(token));
        if (spent == 0) revert PaymentRefusedBy(token, to);
        cost = amount;
        if (spent > share) {
            cost = isShort ? FixedPointMathLib.fullMulDivUp(spent, total, balance) : spent;
            if (cost > limit) revert CreditExceeded(cost, limit);
        }
        _books[token] = total - cost + 1;
    }

    function _beginTransfer() private {
        if (_transferring != 0) revert TransferUnderWay();
        _transferring = 1;
    }

    /// @dev Zero if the token does not answer, which fails every transfer.
    function _balanceIn(address token) private view returns (uint256) {
        return SafeTransferLib.balanceOf(token, address(this));
    }
}
