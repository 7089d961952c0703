// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IPlayerAccount} from "../interfaces/IPlayerAccount.sol";
import {AccountBase} from "./AccountBase.sol";
import {Quorum, Quorums} from "./Quorums.sol";
import {Signatures} from "./Signatures.sol";

/// @title Who owns an account, and what counts as its signature
abstract contract AccountOwners is AccountBase {
    using Quorums for Quorum;

    /// @dev ERC-7201's root for `waxseal.account.owners`: the quorum, and then who is offered the account.
    uint256 private constant OWNERS_SLOT = 0xe28de86ca94b7d01224127367a86851acd013c7fc95045e1385b052c629bc900;
    uint256 private constant OFFER_SLOT = OWNERS_SLOT + 2;
    bytes32 private constant MESSAGE_TYPE = keccak256("AccountMessage(bytes32 hash,uint256 epoch)");
    bytes32 private constant OWNERSHIP_TYPE = keccak256("Ownership(address owner,uint256 epoch,uint256 expiry)");

    /// @inheritdoc IPlayerAccount
    function setUp(address[] memory newOwners, uint256 threshold) external {
        _requireClone();
        if (_owners().threshold != 0) revert AlreadySetUp();
        _setOwners(newOwners, threshold);
    }

    /// @inheritdoc IPlayerAccount
    function setOwners(address[] memory newOwners, uint256 threshold) external onlySelf {
        _setOwners(newOwners, threshold);
    }

    /// @inheritdoc IPlayerAccount
    function offerOwnership(address newOwner) external onlySelf {
        _requireClone();
        _offerTo(newOwner);
    }

    /// @inheritdoc IPlayerAccount
    function owners() external view returns (address[] memory members, uint256 threshold, address offeredTo) {
        Quorum memory quorum = _owners();
        return (quorum.list(), quorum.threshold, _offeredTo());
    }

    /// @notice ERC-1271. A delegating key signs `hash` itself, as it did before it had code. Owners sign
    /// `AccountMessage(bytes32 hash,uint256 epoch)`, which holds for this account, chain and epoch alone.
    function isValidSignature(bytes32 hash, bytes memory signature) external view returns (bytes4) {
        bool valid =
            Signatures.keyOf(hash, signature) == address(this) ||
                _ownersSigned(_hashTypedDataV4(keccak256(abi.encode(MESSAGE_TYPE, hash, epoch()))), signature);
        return valid ? this.isValidSignature.selector : bytes4(0xffffffff);
    }

    function _acceptOwnership(uint256 expiry, bytes memory signature) internal {
        _requireClone();
        address newOwner = _offeredTo();
        if (newOwner == address(0)) revert NoOwnershipOffer();
        if (msg.sender != newOwner) {
            _requireUnexpired(expiry);
            bytes32 digest = _hashTypedDataV4(keccak256(abi.encode(OWNERSHIP_TYPE, newOwner, epoch(), expiry)));
            if (!Signatures.isSignedBy(newOwner, digest, signature)) revert AccountSignatureInvalid();
        }

        _giveTo(newOwner);
        emit OwnershipHandedOver(newOwner);
    }

    /// @dev Must not run inside a batch: its remaining calls would act for the old owners in the new epoch.
    function _giveTo(address newOwner) internal {
        address[] memory sole = new address[](1);
        sole[0] = newOwner;
        _setOwners(sole, 1);
        _startEpoch();
    }

    function _setOwners(address[] memory newOwners, uint256 threshold) internal {
        if (threshold == 0 && !_isDelegate()) revert InvalidThreshold(threshold, newOwners.length);

        _owners().set(newOwners, threshold);
        emit OwnersSet(newOwners, threshold);
        _offerTo(address(0));
    }

    function _offerTo(address newOwner) internal {
        if (_offeredTo() == newOwner) return;
        _store().save(OFFER_SLOT, uint160(newOwner));
        emit OwnershipOffered(newOwner);
    }

    function _ownersSigned(bytes32 digest, bytes memory signature) internal view returns (bool) {
        if (_isDelegate() && Signatures.keyOf(digest, signature) == address(this)) return true;
        return _owners().hasSigned(digest, signature);
    }

    function _callerIsOwner() internal view returns (bool) {
        return msg.sender == address(this) || _owners().isMetBy(msg.sender);
    }

    function _owners() private view returns (Quorum memory) {
        return Quorums.read(_store(), OWNERS_SLOT);
    }

    function _offeredTo() private view returns (address) {
        return address(uint160(_store().load(OFFER_SLOT)));
    }
}
