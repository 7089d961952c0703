// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IPlayerAccount} from "../interfaces/IPlayerAccount.sol";
import {AccountOwners} from "./AccountOwners.sol";
import {Quorum, Quorums} from "./Quorums.sol";

/// @title Lets guardians give a clone a new owner, after a wait in which the present owners can object
abstract contract AccountRecovery is AccountOwners {
    using Quorums for Quorum;

    /// @dev ERC-7201's root for `waxseal.account.recovery`. After the guardians come the delay, the round, and the
    /// pending owner with the time of taking over above it.
    uint256 private constant RECOVERY_SLOT = 0x10235f1d506ae8e609c01626501dcf836e3d46d62987dd48e553204c45b29e00;
    uint256 private constant DELAY_SLOT = RECOVERY_SLOT + 2;
    uint256 private constant ROUND_SLOT = RECOVERY_SLOT + 3;
    uint256 private constant PENDING_SLOT = RECOVERY_SLOT + 4;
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
        _requireClone();
        _requireUnexpired(expiry);
        Quorums.requireOutsider(newOwner);
        uint256 round = _store().load(ROUND_SLOT);
        bytes32 digest = _hashTypedDataV4(keccak256(abi.encode(RECOVERY_TYPE, newOwner, round, expiry)));
        if (!_guardians().hasSigned(digest, signature)) revert AccountSignatureInvalid();

        uint256 readyAt = block.timestamp + _store().load(DELAY_SLOT);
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
        _requireClone();
        (address newOwner, uint256 readyAt) = _pending();
        if (newOwner == address(0)) revert NoRecoveryPending();
        if (block.timestamp < readyAt) revert RecoveryLocked(readyAt);

        _nextRound(address(0), 0);
        _giveTo(newOwner);
        emit RecoveryCompleted(newOwner);
    }

    /// @inheritdoc IPlayerAccount
    function guardians() external view returns (address[] memory members, uint256 threshold, uint256 delay) {
        Quorum memory quorum = _guardians();
        return (quorum.list(), quorum.threshold, _store().load(DELAY_SLOT));
    }

    /// @inheritdoc IPlayerAccount
    function recovery() external view returns (address newOwner, uint256 readyAt, uint256 round) {
        (newOwner, readyAt) = _pending();
        round = _store().load(ROUND_SLOT);
    }

    function _removeGuardians() internal {
        if (_guardians().threshold != 0) _setGuardians(new address[](0), 0, 0);
    }

    function _setGuardians(address[] memory newGuardians, uint256 threshold, uint256 delay) private {
        _guardians().set(newGuardians, threshold);
        _store().save(DELAY_SLOT, delay);
        _nextRound(address(0), 0);
        emit GuardiansSet(newGuardians, threshold, delay);
    }

    /// @dev Every change moves the round on, so that guardians' signatures work once.
    function _nextRound(address newOwner, uint256 readyAt) private {
        _store().save(ROUND_SLOT, _store().load(ROUND_SLOT) + 1);
        _store().save(PENDING_SLOT, uint160(newOwner) | (readyAt << 160));
    }

    function _guardians() private view returns (Quorum memory) {
        return Quorums.read(_store(), RECOVERY_SLOT);
    }

    function _pending() private view returns (address newOwner, uint256 readyAt) {
        uint256 word = _store().load(PENDING_SLOT);
        return (address(uint160(word)), word >> 160);
    }
}
