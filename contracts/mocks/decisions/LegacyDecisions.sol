// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IDecisionCommitment} from "../../interfaces/IDecisionCommitment.sol";

/// @notice Behaves as a ClawCommit deployment does: text in storage, no nonce in the logs, no reveal to the log.
contract LegacyDecisions {
    uint256 public commitCount;
    mapping(uint256 id => IDecisionCommitment.Commitment) internal _all;

    function commitDecision(bytes32 hash) external returns (uint256 id) {
        id = commitCount++;
        _all[id] = IDecisionCommitment.Commitment(hash, block.timestamp, msg.sender, false, "", "", "", "");
        emit IDecisionCommitment.CommitCreated(id, msg.sender, hash, block.timestamp);
    }

    function revealDecision(
        uint256 id,
        string memory prompt,
        string memory output,
        string memory model,
        string memory secret
    ) external {
        IDecisionCommitment.Commitment storage entry = _all[id];
        if (entry.committer != msg.sender) revert IDecisionCommitment.OnlyCommitter();
        if (entry.revealed) revert IDecisionCommitment.AlreadyRevealed();
        if (!_opens(entry.hash, computeDecisionHash(prompt, output, model, secret))) {
            revert IDecisionCommitment.HashMismatch();
        }

        entry.revealed = true;
        (entry.prompt, entry.output) = (prompt, output);
        (entry.modelVersion, entry.nonce) = (model, secret);
        emit IDecisionCommitment.CommitRevealed(id, msg.sender, prompt, output, model);
    }

    function getCommitment(uint256 id) external view returns (IDecisionCommitment.Commitment memory) {
        return _all[id];
    }

    function verifyReplay(uint256 id) external view returns (bool) {
        IDecisionCommitment.Commitment memory entry = _all[id];
        if (!entry.revealed) revert IDecisionCommitment.NotRevealed();
        return _opens(entry.hash, computeDecisionHash(entry.prompt, entry.output, entry.modelVersion, entry.nonce));
    }

    function computeDecisionHash(
        string memory prompt,
        string memory output,
        string memory model,
        string memory secret
    ) public pure returns (bytes32) {
        return keccak256(abi.encode(prompt, output, model, secret));
    }

    function _opens(bytes32 committed, bytes32 computed) internal pure virtual returns (bool) {
        return committed == computed;
    }
}
