// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {IKeyStorage} from "../interfaces/IKeyStorage.sol";
import {AccountCall, IPlayerAccount} from "../interfaces/IPlayerAccount.sol";
import {EPOCH_SLOT, Store} from "./Stores.sol";

/// @title What every part of an account shares: its mode, its epoch, and how it makes a call
/// @dev It has no state variables. All state goes through `_store()`, at slots namespaced by ERC-7201.
abstract contract AccountBase is IPlayerAccount, EIP712, ReentrancyGuardTransient {
    /// @dev The length of EIP-7702's `0xef0100 ‖ delegate`, which is all the code that a delegating key has.
    uint256 private constant DELEGATION_LENGTH = 23;

    address private immutable IMPLEMENTATION = address(this);
    address internal immutable LINKS;

    modifier onlySelf() {
        _requireCaller(address(this));
        _;
    }

    constructor(address accountLinks) EIP712("PlayerAccount", "1") {
        LINKS = accountLinks;
    }

    /// @inheritdoc IPlayerAccount
    function links() external view returns (address) {
        return LINKS;
    }

    /// @inheritdoc IPlayerAccount
    function epoch() public view returns (uint256) {
        return _store().count(EPOCH_SLOT);
    }

    function _startEpoch() internal {
        emit EpochStarted(_store().advance(EPOCH_SLOT) + 1);
    }

    /// @dev Every call that an owner, a session or a parent chooses comes through here. The links could not tell such a
    /// `storeWord` from the account's own, so it would write rights that no revocation finds.
    function _call(AccountCall memory call) internal {
        address to = call.to == address(0) ? address(this) : call.to;
        if (to == LINKS && bytes4(call.data) == IKeyStorage.storeWord.selector) revert StoreWordRefused();
        if (!LowLevelCall.callNoReturn(to, call.value, call.data)) LowLevelCall.bubbleRevert();
    }

    function _requireCaller(address expected) internal view {
        if (msg.sender != expected) revert NotAccountAuthority(msg.sender);
    }

    function _requireClone() internal view {
        if (_isDelegate() || _isImplementation()) revert NotAClone();
    }

    function _requireUnexpired(uint256 expiry) internal view {
        if (block.timestamp > expiry) revert AccountSignatureExpired(expiry);
    }

    function _isDelegate() internal view returns (bool) {
        return address(this).code.length == DELEGATION_LENGTH;
    }

    function _isImplementation() internal view returns (bool) {
        return address(this) == IMPLEMENTATION;
    }

    function _store() internal view returns (Store) {
        return Store.wrap(_isDelegate() ? LINKS : address(0));
    }
}
