// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IDecisionCommitment} from "../interfaces/IDecisionCommitment.sol";
import {DecisionText, TextStore} from "../libraries/TextStore.sol";

/// @title Commit-reveal for single decisions
contract DecisionCommitment is IDecisionCommitment {
    /// @dev Two slots for life. Kept text gives its own hash back, so the text's address takes the hash's place.
    struct Record {
        bytes32 hashOrText;
        address committer;
        uint40 committedAt;
        uint40 revealedAt;
        Disclosure disclosure;
    }

    /// @inheritdoc IDecisionCommitment
    uint256 public commitCount;

    mapping(uint256 commitId => Record) private _records;

    /// @inheritdoc IDecisionCommitment
    function commitDecision(bytes32 hash) external returns (uint256 commitId) {
        commitId = commitCount++;
        Record storage record = _records[commitId];
        record.hashOrText = hash;
        record.committer = msg.sender;
        record.committedAt = uint40(block.timestamp);
        emit CommitCreated(commitId, msg.sender, hash, block.timestamp);
    }

    /// @inheritdoc IDecisionCommitment
    function revealDecision(
        uint256 commitId,
        string memory prompt,
        string memory output,
        string memory modelVersion,
        string memory decisionNonce
    ) external {
        _reveal(commitId, DecisionText(prompt, output, modelVersion, decisionNonce), Disclosure.Kept);
    }

    /// @inheritdoc IDecisionCommitment
    function revealDecisionToLog(
        uint256 commitId,
        string memory prompt,
        string memory output,
        string memory modelVersion,
        string memory decisionNonce
    ) external {
        _reveal(commitId, DecisionText(prompt, output, modelVersion, decisionNonce), Disclosure.Logged);
    }

    /// @inheritdoc IDecisionCommitment
    function commitments(
        uint256 commitId
    )
        external
        view
        returns (
            bytes32 hash,
            uint256 timestamp,
            address committer,
            bool revealed,
            string memory prompt,
            string memory output,
            string memory modelVersion,
            string memory nonce
        )
    {
        Commitment memory c = getCommitment(commitId);
        return (c.hash, c.timestamp, c.committer, c.revealed, c.prompt, c.output, c.modelVersion, c.nonce);
    }

    /// @inheritdoc IDecisionCommitment
    function getDisclosure(uint256 commitId) external view returns (Disclosure disclosure, uint256 revealedAt) {
        Record storage record = _records[commitId];
        return (record.disclosure, record.revealedAt);
    }

    /// @inheritdoc IDecisionCommitment
    function verifyReplay(uint256 commitId) external view returns (bool) {
        if (_records[commitId].disclosure == Disclosure.Sealed) revert NotRevealed();
        return true;
    }

    /// @inheritdoc IDecisionCommitment
    function computeDecisionHash(
        string memory prompt,
        string memory output,
        string memory modelVersion,
        string memory decisionNonce
    ) external pure returns (bytes32) {
        return _hash(DecisionText(prompt, output, modelVersion, decisionNonce));
    }

    /// @inheritdoc IDecisionCommitment
    function getCommitment(uint256 commitId) public view returns (Commitment memory) {
        Record storage record = _records[commitId];
        bytes32 hash = record.hashOrText;
        DecisionText memory text;
        if (record.disclosure == Disclosure.Kept) {
            text = TextStore.read(address(bytes20(record.hashOrText)));
            hash = _hash(text);
        }
        return
            Commitment({
                hash: hash,
                timestamp: record.committedAt,
                committer: record.committer,
                revealed: record.disclosure != Disclosure.Sealed,
                prompt: text.prompt,
                output: text.output,
                modelVersion: text.modelVersion,
                nonce: text.nonce
            });
    }

    function _reveal(uint256 commitId, DecisionText memory text, Disclosure disclosure) private {
        Record storage record = _records[commitId];
        if (record.committer != msg.sender) revert OnlyCommitter();
        if (record.disclosure != Disclosure.Sealed) revert AlreadyRevealed();
        if (record.hashOrText != _hash(text)) revert HashMismatch();

        record.revealedAt = uint40(block.timestamp);
        record.disclosure = disclosure;
        if (disclosure == Disclosure.Kept) record.hashOrText = bytes20(TextStore.write(text));

        emit CommitRevealed(commitId, msg.sender, text.prompt, text.output, text.modelVersion);
        emit NonceRevealed(commitId, text.nonce);
    }

    function _hash(DecisionText memory text) private pure returns (bytes32) {
        return keccak256(abi.encode(text.prompt, text.output, text.modelVersion, text.nonce));
    }
}
