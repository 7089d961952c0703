// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title A contract that can call anything, and that misbehaves on demand when it is paid or called back
/// @notice For tests only: anyone can steer it and spend what it holds.
contract HostileWallet {
    enum Behaviour {
        Accept,
        Revert,
        BurnGas,
        ReturnHugeData,
        RevertWithHugeData,
        Reenter,
        WriteStorage
    }

    // One slot, so that a re-entry spends little of a bounded gas allowance on its own bookkeeping.
    Behaviour public behaviour;
    bool private _reentering;
    uint32 public reentryAttempts;
    uint32 public reentrySuccesses;
    address private _reentryTarget;

    uint256 public paymentsRecorded;
    uint256 private _reentryValue;
    bytes private _reentryData;

    event Reentered(bool success, bytes result);

    error PaymentRefused();

    receive() external payable {
        _react();
    }

    /// @dev Answers with the selector that was called, which is how ERC-721, ERC-1155 and ERC-1363 hooks accept.
    // solhint-disable-next-line no-complex-fallback
    fallback(bytes calldata) external payable returns (bytes memory) {
        _react();
        return abi.encode(msg.sig);
    }

    function behave(Behaviour next) external {
        behaviour = next;
    }

    function armReentry(address target, uint256 amount, bytes calldata payload) external {
        behaviour = Behaviour.Reenter;
        reentryAttempts = 0;
        reentrySuccesses = 0;
        _reentryTarget = target;
        _reentryValue = amount;
        _reentryData = payload;
    }

    /// @notice Calls `target` with `amount` from this contract's own balance, and passes on a revert unchanged.
    function forwardCall(address target, uint256 amount, bytes calldata payload) external {
        // solhint-disable-next-line avoid-low-level-calls
        (bool success, bytes memory result) = target.call{value: amount}(payload);
        if (success) return;
        // solhint-disable-next-line no-inline-assembly
        assembly {
            revert(add(result, 32), mload(result))
        }
    }

    function _react() private {
        Behaviour current = behaviour;
        if (current == Behaviour.Accept) return;
        if (current == Behaviour.Revert) revert PaymentRefused();
        if (current == Behaviour.Reenter) return _reenter();
        if (current == Behaviour.WriteStorage) {
            ++paymentsRecorded;
            return;
        }

        uint256 size = _largestAffordableData();
        // solhint-disable no-inline-assembly
        if (current == Behaviour.ReturnHugeData) {
            assembly {
                return(0, size)
            }
        }
        if (current == Behaviour.RevertWithHugeData) {
            assembly {
                revert(0, size)
            }
        }
        assembly {
            invalid()
        }
        // solhint-enable no-inline-assembly
    }

    /// @dev A payment caused by the re-entry itself is accepted, so that a theft does not run out of gas.
    function _reenter() private {
        if (_reentering) return;
        _reentering = true;
        ++reentryAttempts;
        // solhint-disable-next-line avoid-low-level-calls
        (bool success, bytes memory result) = _reentryTarget.call{value: _reentryValue}(_reentryData);
        _reentering = false;
        if (success) ++reentrySuccesses;
        emit Reentered(success, result);
    }

    /// @dev Memory of w words costs 3w + w²/512 gas. Spending most of the gas leaves a caller too little to copy it.
    function _largestAffordableData() private view returns (uint256) {
        uint256 budget = (gasleft() * 3) / 4;
        uint256 words = 0;
        for (uint256 step = 1 << 17; step > 0; step >>= 1) {
            unchecked {
                uint256 more = words + step;
                if (3 * more + (more * more) / 512 <= budget) words = more;
            }
        }
        return words * 32;
    }
}
