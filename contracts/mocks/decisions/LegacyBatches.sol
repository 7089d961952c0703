// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IBatchCommitment as I} from "../../interfaces/IBatchCommitment.sol";

/// @notice Behaves as a ClawCommitBatch deployment does: text in storage, no nonce in the logs, no reveal to the log,
/// and proofs that are tied to neither the leaf's index nor the tree's size.
contract LegacyBatches {
    uint256 public batchCount;
    mapping(uint256 id => I.Batch) public batches;
    mapping(uint256 id => mapping(uint256 index => I.RevealedLeaf)) public revealedLeaves;

    function commitBatch(
        bytes32 root,
        uint32 count,
        string memory model,
        bytes32 manifest
    ) external returns (uint256 id) {
        if (root == 0) revert I.ZeroRoot();
        if (count == 0) revert I.InvalidLeafCount();
        id = batchCount++;
        batches[id] = I.Batch(root, count, uint64(block.timestamp), msg.sender, model, manifest);
        emit I.BatchCommitted(id, msg.sender, root, count, model, manifest, uint64(block.timestamp));
    }

    function revealBatchLeaves(
        uint256 id,
        I.LeafRevealData[] memory leaves,
        I.MerkleProofData[] memory proofs
    ) external {
        if (leaves.length == 0) revert I.EmptyRevealSet();
        if (leaves.length != proofs.length) revert I.RevealSetLengthMismatch();
        for (uint256 i = 0; i < leaves.length; ++i) {
            revealBatchLeaf(id, leaves[i], proofs[i]);
        }
    }

    function getBatch(uint256 id) external view returns (I.Batch memory) {
        return batches[id];
    }

    function getRevealedLeaf(uint256 id, uint256 index) external view returns (I.RevealedLeaf memory) {
        return revealedLeaves[id][index];
    }

    function revealBatchLeaf(uint256 id, I.LeafRevealData memory leaf, I.MerkleProofData memory proof) public {
        uint256 index = leaf.leafIndex;
        if (batches[id].committer != msg.sender) revert I.OnlyBatchCommitter();
        if (index >= batches[id].leafCount) revert I.LeafIndexOutOfRange();
        if (revealedLeaves[id][index].revealed) revert I.LeafAlreadyRevealed();
        bytes32 hash = computeLeafHash(leaf.prompt, leaf.output, batches[id].modelVersion, leaf.nonce, index);
        if (!verifyBatchInclusion(id, hash, proof.siblings, proof.path)) revert I.LeafHashMismatch();

        revealedLeaves[id][index] = I.RevealedLeaf(hash, leaf.prompt, leaf.output, leaf.nonce, index, true);
        emit I.BatchLeafRevealed(id, index, hash, msg.sender, leaf.prompt, leaf.output);
    }

    function verifyBatchInclusion(
        uint256 id,
        bytes32 node,
        bytes32[] memory siblings,
        bool[] memory path
    ) public view returns (bool) {
        if (siblings.length != path.length) revert I.ProofLengthMismatch();
        for (uint256 i = 0; i < path.length; ++i) {
            node = keccak256(path[i] ? abi.encode(siblings[i], node) : abi.encode(node, siblings[i]));
        }
        return node == batches[id].merkleRoot;
    }

    function computeLeafHash(
        string memory prompt,
        string memory output,
        string memory model,
        string memory secret,
        uint256 index
    ) public pure returns (bytes32) {
        return keccak256(abi.encode(prompt, output, model, secret, index));
    }
}
