// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccountCall, BatchTerms, IPlayerAccount, SIGNED_BATCH_MODE} from "../interfaces/IPlayerAccount.sol";
import {AccountOwners} from "./AccountOwners.sol";
import {AccountSessions} from "./AccountSessions.sol";
import {Session} from "./Sessions.sol";
import {Signatures} from "./Signatures.sol";
import {Stores} from "./Stores.sol";

/// @title Atomic batches by ERC-7821, sent by an owner or signed and relayed
abstract contract AccountBatches is AccountOwners, AccountSessions {
    /// @dev ERC-7201's root for `waxseal.account.batches`: the next sequence number, by session key and then by lane.
    /// Each session key has lanes of its own, so it cannot use up the number of the batch that revokes it.
    uint256 private constant BATCHES_SLOT = 0x4cd931f09f3ced6027c442b231145aededdbc4151f5d6043bc451b74a05bfb00;
    bytes10 private constant PLAIN_BATCH_MODE = 0x01000000000000000000;
    bytes32 private constant CALL_TYPE = keccak256("Call(address to,uint256 value,bytes data)");
    bytes32 private constant BATCH_TYPE = keccak256(
        "Batch(Call[] calls,address session,address relayer,uint256 lane,uint256 sequence,uint256 epoch,"
        "uint256 expiry,uint256 minGas)Call(address to,uint256 value,bytes data)"
    );

    /// @notice Makes every call or none. Without `opData` the caller must be the account, or an owner who meets the
    /// threshold alone. A batch that reverts does not use its sequence number, so it stays valid until it expires.
    function execute(bytes32 mode, bytes calldata executionData) external payable nonReentrant {
        if (!supportsExecutionMode(mode)) revert UnsupportedExecutionMode();
        (AccountCall[] memory calls, bytes memory opData) = _decode(mode, executionData);

        Session memory session;
        if (opData.length != 0) session = _admit(calls, opData);
        else if (!_callerIsOwner()) revert NotAccountAuthority(msg.sender);

        for (uint256 i = 0; i < calls.length; ++i) {
            if (session.slot == 0) _call(calls[i]);
            else _callAsSession(session, calls[i]);
        }
    }

    /// @inheritdoc IPlayerAccount
    function cancelBatch(address session, uint256 lane) external onlySelf {
        emit BatchCancelled(session, lane, _useSequence(session, lane));
    }

    /// @inheritdoc IPlayerAccount
    function nextSequence(address session, uint256 lane) external view returns (uint256) {
        return _store().count(_laneSlot(session, lane));
    }

    /// @inheritdoc IPlayerAccount
    function hashBatch(AccountCall[] memory calls, BatchTerms memory terms) public view returns (bytes32) {
        bytes32[] memory hashes = new bytes32[](calls.length);
        for (uint256 i = 0; i < calls.length; ++i) {
            AccountCall memory call = calls[i];
            hashes[i] = keccak256(abi.encode(CALL_TYPE, call.to, call.value, keccak256(call.data)));
        }
        return _hashTypedDataV4(keccak256(abi.encode(BATCH_TYPE, keccak256(abi.encodePacked(hashes)), terms)));
    }

    /// @notice True for ERC-7821's single batch, with and without `opData`.
    function supportsExecutionMode(bytes32 mode) public pure returns (bool) {
        return bytes10(mode) == PLAIN_BATCH_MODE || bytes10(mode) == SIGNED_BATCH_MODE;
    }

    /// @return granted The session that signed, or an empty one for the owners.
    function _admit(AccountCall[] memory calls, bytes memory opData) private returns (Session memory granted) {
        (BatchTerms memory terms, bytes memory signature) = abi.decode(opData, (BatchTerms, bytes));
        address session = terms.session;
        _requireUnexpired(terms.expiry);
        if (terms.relayer != address(0) && terms.relayer != msg.sender) revert WrongRelayer(terms.relayer);
        if (terms.epoch != epoch()) revert StaleEpoch(epoch());
        if (session != address(0)) granted = _activeSession(session);

        bytes32 digest = hashBatch(calls, terms);
        bool signed =
            session == address(0)
                ? _ownersSigned(digest, signature)
                : Signatures.isSignedBy(session, digest, signature);
        if (!signed) revert AccountSignatureInvalid();

        uint256 expected = _useSequence(session, terms.lane);
        if (terms.sequence != expected) revert StaleSequence(expected);
        emit BatchExecuted(digest, session, terms.lane, expected);
        if (gasleft() < terms.minGas) revert BatchStarved(terms.minGas);
    }

    function _useSequence(address session, uint256 lane) private returns (uint256) {
        return _store().advance(_laneSlot(session, lane));
    }

    /// @dev `opData` is optional even in its own mode. It is there if the calls start after two words of offsets.
    function _decode(
        bytes32 mode,
        bytes calldata executionData
    ) private pure returns (AccountCall[] memory calls, bytes memory opData) {
        if (bytes10(mode) == SIGNED_BATCH_MODE && uint256(bytes32(executionData)) >= 0x40) {
            return abi.decode(executionData, (AccountCall[], bytes));
        }
        calls = abi.decode(executionData, (AccountCall[]));
    }

    function _laneSlot(address session, uint256 lane) private pure returns (uint256) {
        return Stores.entry(Stores.entry(BATCHES_SLOT, uint160(session)), lane);
    }
}
