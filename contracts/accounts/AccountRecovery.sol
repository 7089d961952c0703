// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IPlayerAccount} from "../interfaces/IPlayerAccount.sol";
import {AccountOwners} from "./AccountOwners.sol";
import {Quorum, Quorums} from "./Quorums.sol";

/// @title Lets guardians give a clone a new owner, after a wait in which the present owners can object
abstract contract AccountRecovery is AccountOwners {
    using Quorums for Quorum;

    /// @custom:storage-location erc7201:waxseal.account.recovery
    struct RecoveryStorage {
        Quorum guardians;
        uint256 delay;
        uint256 round;
        address newOwner;
        uint96 readyAt;
    }

    bytes32 private constant RECOVERY_SLOT = 0x10235f1d506ae8e609c01626501dcf836e3d46d62987dd48e553204c45b29e00;
    bytes32 private constant RECOVERY_TYPE = keccak256("Recovery(address owner,uint256 round,uint256 expiry)");
    uint256 private constant MIN_DELAY = 1 hours;

    /// @inheritdoc IPlayerAccount
    function setGuardians(address[] memory newGuardians, uint256 threshold, uint32 delay) external onlySelf {
        _requireClone();
        if (threshold != 0 && delay < MIN_DELAY) revert RecoveryDelayTooShort(MIN_DELAY);
        _setGuardians(newGuardians, threshold, delay);
    }

    /// @inheritdoc IPlayerAccount
    function startRecovery(address newOwner, uint256 expiry, bytes memory signature) external {
        RecoveryStorage storage $ = _recovery();
        _requireUnexpired(expiry);
        Quorums.requireOutsider(newOwner);
        bytes32 digest = _hashTypedDataV4(keccak256(abi.encode(RECOVERY_TYPE, newOwner, $.round, expiry)));
        if (!$.guardians.hasSigned(digest, signature)) revert AccountSignatureInvalid();

        uint256 readyAt = block.timestamp + $.delay;
        _nextRound(newOwner, readyAt);
        emit RecoveryStarted(newOwner, readyAt);
    }

    /// @inheritdoc IPlayerAccount
    function cancelRecovery() external onlySelf {
        _nextRound(address(0), 0);
        emit RecoveryCancelled();
    }

    /// @inheritdoc IPlayerAccount
    function completeRecovery() external nonReentrant {
        RecoveryStorage storage $ = _recovery();
        address newOwner = $.newOwner;
        if (newOwner == address(0)) revert NoRecoveryPending();
        if (block.timestamp < $.readyAt) revert RecoveryLocked($.readyAt);

        _nextRound(address(0), 0);
        _giveTo(newOwner);
        emit RecoveryCompleted(newOwner);
    }

    /// @inheritdoc IPlayerAccount
    function guardians() external view returns (address[] memory members, uint256 threshold, uint256 delay) {
        RecoveryStorage storage $ = _recovery();
        return ($.guardians.list(), $.guardians.threshold, $.delay);
    }

    /// @inheritdoc IPlayerAccount
    function recovery() external view returns (address newOwner, uint256 readyAt, uint256 round) {
        RecoveryStorage storage $ = _recovery();
        return ($.newOwner, $.readyAt, $.round);
    }

    function _removeGuardians() internal {
        if (_recovery().guardians.threshold != 0) _setGuardians(new address[](0), 0, 0);
    }

    function _setGuardians(address[] memory newGuardians, uint256 threshold, uint256 delay) private {
        RecoveryStorage storage $ = _recovery();
        $.guardians.set(newGuardians, threshold);
        $.delay = delay;
        _nextRound(address(0), 0);
        emit GuardiansSet(newGuardians, threshold, delay);
    }

    /// @dev Every change moves the round on, so that guardians' signatures work once.
    function _nextRound(address newOwner, uint256 readyAt) private {
        RecoveryStorage storage $ = _recovery();
        ++$.round;
        ($.newOwner, $.readyAt) = (newOwner, uint96(readyAt));
    }

    function _recovery() private pure returns (RecoveryStorage storage $) {
        // solhint-disable-next-line no-inline-assembly
        assembly {
            $.slot := RECOVERY_SLOT
        }
    }
}
