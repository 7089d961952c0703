// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {BitMaps} from "@openzeppelin/contracts/utils/structs/BitMaps.sol";
import {IBatchCommitment} from "../interfaces/IBatchCommitment.sol";
import {PositionalMerkle} from "../libraries/PositionalMerkle.sol";
import {DecisionText, TextStore} from "../libraries/TextStore.sol";

/// @title Commit-reveal for Merkle batches of decisions
contract BatchCommitment is IBatchCommitment {
    using BitMaps for BitMaps.BitMap;

    /// @dev What every leaf of one call is checked against, read from storage once.
    struct Tree {
        uint256 batchId;
        bytes32 root;
        uint256 leafCount;
        string modelVersion;
    }

    /// @inheritdoc IBatchCommitment
    uint256 public batchCount;

    /// @inheritdoc IBatchCommitment
    mapping(uint256 batchId => Batch) public batches;

    /// @dev One bit a leaf, so that 256 reveals to the log share a slot.
    mapping(uint256 batchId => BitMaps.BitMap) private _revealed;

    mapping(uint256 batchId => mapping(uint256 leafIndex => address firstPage)) private _keptText;

    /// @inheritdoc IBatchCommitment
    function commitBatch(
        bytes32 merkleRoot,
        uint32 leafCount,
        string calldata modelVersion,
        bytes32 manifestHash
    ) external returns (uint256 batchId) {
        if (merkleRoot == 0) revert ZeroRoot();
        if (leafCount == 0) revert InvalidLeafCount();

        batchId = batchCount++;
        Batch storage batch = batches[batchId];
        batch.merkleRoot = merkleRoot;
        batch.leafCount = leafCount;
        batch.timestamp = uint64(block.timestamp);
        batch.committer = msg.sender;
        batch.modelVersion = modelVersion;
        batch.manifestHash = manifestHash;

        emit BatchCommitted(
            batchId,
            msg.sender,
            merkleRoot,
            leafCount,
            modelVersion,
            manifestHash,
            uint64(block.timestamp)
        );
    }

    /// @inheritdoc IBatchCommitment
    function revealBatchLeaf(uint256 batchId, LeafRevealData calldata reveal, MerkleProofData calldata proof) external {
        _revealAndKeep(_callersTree(batchId), reveal, proof);
    }

    /// @inheritdoc IBatchCommitment
    function revealBatchLeaves(
        uint256 batchId,
        LeafRevealData[] calldata reveals,
        MerkleProofData[] calldata proofs
    ) external {
        _checkSet(reveals.length, proofs.length);
        Tree memory tree = _callersTree(batchId);
        for (uint256 i = 0; i < reveals.length; ++i) {
            _revealAndKeep(tree, reveals[i], proofs[i]);
        }
    }

    /// @inheritdoc IBatchCommitment
    function revealBatchLeavesToLog(
        uint256 batchId,
        LeafRevealData[] calldata reveals,
        bytes32[][] calldata siblings
    ) external {
        _checkSet(reveals.length, siblings.length);
        Tree memory tree = _callersTree(batchId);
        for (uint256 i = 0; i < reveals.length; ++i) {
            LeafRevealData calldata leaf = reveals[i];
            _markRevealed(tree, leaf.leafIndex);
            _proveAndLog(tree, leaf, siblings[i]);
        }
    }

    /// @inheritdoc IBatchCommitment
    function getBatch(uint256 batchId) external view returns (Batch memory) {
        return batches[batchId];
    }

    /// @inheritdoc IBatchCommitment
    function revealedLeaves(
        uint256 batchId,
        uint256 index
    )
        external
        view
        returns (
            bytes32 leafHash,
            string memory prompt,
            string memory output,
            string memory nonce,
            uint256 leafIndex,
            bool revealed
        )
    {
        RevealedLeaf memory leaf = getRevealedLeaf(batchId, index);
        return (leaf.leafHash, leaf.prompt, leaf.output, leaf.nonce, leaf.leafIndex, leaf.revealed);
    }

    /// @inheritdoc IBatchCommitment
    function verifyBatchInclusion(
        uint256 batchId,
        bytes32 leafHash,
        bytes32[] calldata siblings,
        bool[] calldata path
    ) external view returns (bool) {
        if (siblings.length != path.length) revert ProofLengthMismatch();
        Batch storage batch = batches[batchId];
        uint256 leafIndex = PositionalMerkle.indexOf(path);
        return PositionalMerkle.verify(batch.merkleRoot, batch.leafCount, leafHash, leafIndex, siblings);
    }

    /// @inheritdoc IBatchCommitment
    function getRevealedLeaf(uint256 batchId, uint256 leafIndex) public view returns (RevealedLeaf memory leaf) {
        if (!_revealed[batchId].get(leafIndex)) return leaf;
        leaf.leafIndex = leafIndex;
        leaf.revealed = true;

        address firstPage = _keptText[batchId][leafIndex];
        if (firstPage == address(0)) return leaf;
        DecisionText memory text = TextStore.read(firstPage);
        leaf.leafHash = computeLeafHash(text.prompt, text.output, batches[batchId].modelVersion, text.nonce, leafIndex);
        leaf.prompt = text.prompt;
        leaf.output = text.output;
        leaf.nonce = text.nonce;
    }

    /// @inheritdoc IBatchCommitment
    function computeLeafHash(
        string memory prompt,
        string memory output,
        string memory modelVersion,
        string memory decisionNonce,
        uint256 leafIndex
    ) public pure returns (bytes32) {
        return keccak256(abi.encode(prompt, output, modelVersion, decisionNonce, leafIndex));
    }

    function _revealAndKeep(Tree memory tree, LeafRevealData calldata leaf, MerkleProofData calldata proof) private {
        _markRevealed(tree, leaf.leafIndex);
        if (proof.siblings.length != proof.path.length) revert ProofLengthMismatch();
        if (PositionalMerkle.indexOf(proof.path) != leaf.leafIndex) revert LeafHashMismatch();
        _proveAndLog(tree, leaf, proof.siblings);

        // The batch already holds the model version.
        DecisionText memory text = DecisionText(leaf.prompt, leaf.output, "", leaf.nonce);
        _keptText[tree.batchId][leaf.leafIndex] = TextStore.write(text);
    }

    function _markRevealed(Tree memory tree, uint256 leafIndex) private {
        BitMaps.BitMap storage revealed = _revealed[tree.batchId];
        if (leafIndex >= tree.leafCount) revert LeafIndexOutOfRange();
        if (revealed.get(leafIndex)) revert LeafAlreadyRevealed();
        revealed.set(leafIndex);
    }

    function _proveAndLog(Tree memory tree, LeafRevealData calldata leaf, bytes32[] calldata siblings) private {
        string memory prompt = leaf.prompt;
        string memory output = leaf.output;
        string memory secret = leaf.nonce;
        uint256 index = leaf.leafIndex;
        bytes32 leafHash = computeLeafHash(prompt, output, tree.modelVersion, secret, index);
        if (!PositionalMerkle.verify(tree.root, tree.leafCount, leafHash, index, siblings)) revert LeafHashMismatch();

        emit BatchLeafRevealed(tree.batchId, index, leafHash, msg.sender, prompt, output);
        emit LeafNonceRevealed(tree.batchId, secret);
    }

    function _callersTree(uint256 batchId) private view returns (Tree memory) {
        Batch storage batch = batches[batchId];
        if (batch.committer != msg.sender) revert OnlyBatchCommitter();
        return Tree(batchId, batch.merkleRoot, batch.leafCount, batch.modelVersion);
    }

    function _checkSet(uint256 revealCount, uint256 proofCount) private pure {
        if (revealCount == 0) revert EmptyRevealSet();
        if (revealCount != proofCount) revert RevealSetLengthMismatch();
    }
}
