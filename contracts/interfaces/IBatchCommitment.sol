// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Seal many decisions under one Merkle root and open any of them later
/// @notice A leaf is a decision with its position. A parent is `keccak256(left ‖ right)`, and a last node without a
/// partner is paired with itself. There is no owner, fee or deadline. Every call and event of ClawCommitBatch has the
/// same selector, shape and topic here.
/// @dev A proof is valid for one position in a tree of the committed size, so a batch holds one answer per index.
interface IBatchCommitment {
    /// @param leafCount The committer's word. A wrong count makes the leaves that contradict it unprovable.
    /// @param modelVersion Part of every leaf's hash.
    /// @param manifestHash Names the committer's file of all leaves. The contract does not check it.
    struct Batch {
        bytes32 merkleRoot;
        uint32 leafCount;
        uint64 timestamp;
        address committer;
        string modelVersion;
        bytes32 manifestHash;
    }

    /// @notice A leaf as the views return it. One revealed to the log has only `leafIndex` and `revealed` set.
    struct RevealedLeaf {
        bytes32 leafHash;
        string prompt;
        string output;
        string nonce;
        uint256 leafIndex;
        bool revealed;
    }

    /// @notice What opens a leaf, together with its batch's model version.
    struct LeafRevealData {
        uint256 leafIndex;
        string prompt;
        string output;
        string nonce;
    }

    /// @param siblings One for each level of the tree, from the leaves up.
    /// @param path True where the running node is the right child: the bits of the leaf index, lowest first.
    struct MerkleProofData {
        bytes32[] siblings;
        bool[] path;
    }

    /// @notice A root was committed.
    event BatchCommitted(
        uint256 indexed batchId,
        address indexed committer,
        bytes32 merkleRoot,
        uint32 leafCount,
        string modelVersion,
        bytes32 manifestHash,
        uint64 timestamp
    );

    /// @notice A leaf was revealed, in either way. `LeafNonceRevealed` is always the next log.
    event BatchLeafRevealed(
        uint256 indexed batchId,
        uint256 indexed leafIndex,
        bytes32 leafHash,
        address indexed revealer,
        string prompt,
        string output
    );

    /// @notice The nonce of the leaf in the log before. With it, and the model version in `BatchCommitted`, the logs
    /// alone recompute the leaf's hash.
    event LeafNonceRevealed(uint256 indexed batchId, string nonce);

    /// @notice The root is zero.
    error ZeroRoot();

    /// @notice A batch has at least one leaf.
    error InvalidLeafCount();

    /// @notice The caller did not commit this batch, or there is none with this id.
    error OnlyBatchCommitter();

    /// @notice The index is not below the batch's leaf count.
    error LeafIndexOutOfRange();

    /// @notice A leaf is revealed once, in one of the two ways.
    error LeafAlreadyRevealed();

    /// @notice A proof's siblings and path differ in length.
    error ProofLengthMismatch();

    /// @notice The proof does not place this text at this index of the committed tree.
    error LeafHashMismatch();

    /// @notice No leaves were given.
    error EmptyRevealSet();

    /// @notice There is not exactly one proof for each leaf.
    error RevealSetLengthMismatch();

    /// @notice Records a Merkle root under the caller's address.
    /// @return batchId Counts from 0.
    function commitBatch(
        bytes32 merkleRoot,
        uint32 leafCount,
        string calldata modelVersion,
        bytes32 manifestHash
    ) external returns (uint256 batchId);

    /// @notice Opens one leaf of the caller's batch, logs its text and keeps it readable through `getRevealedLeaf`.
    /// @dev The text is kept as contract code. Only gas limits its length.
    function revealBatchLeaf(uint256 batchId, LeafRevealData calldata reveal, MerkleProofData calldata proof) external;

    /// @notice `revealBatchLeaf` for several leaves: all of them or none.
    function revealBatchLeaves(
        uint256 batchId,
        LeafRevealData[] calldata reveals,
        MerkleProofData[] calldata proofs
    ) external;

    /// @notice Opens leaves with the same checks and logs as `revealBatchLeaves`, but keeps no text.
    /// @dev It takes no paths: the indexes imply them, and this call's price is set by the size of its calldata.
    /// @param siblings For each leaf, the siblings of its proof.
    function revealBatchLeavesToLog(
        uint256 batchId,
        LeafRevealData[] calldata reveals,
        bytes32[][] calldata siblings
    ) external;

    /// @notice How many batches there are, which is also the next id.
    function batchCount() external view returns (uint256);

    /// @notice One batch; all zeros for an unknown id.
    function getBatch(uint256 batchId) external view returns (Batch memory);

    /// @notice The fields of `getBatch`, as separate values.
    function batches(
        uint256 batchId
    )
        external
        view
        returns (
            bytes32 merkleRoot,
            uint32 leafCount,
            uint64 timestamp,
            address committer,
            string memory modelVersion,
            bytes32 manifestHash
        );

    /// @notice One leaf; all zeros while it is sealed or unknown. A revealed leaf whose `leafHash` is zero was
    /// revealed to the log.
    function getRevealedLeaf(uint256 batchId, uint256 leafIndex) external view returns (RevealedLeaf memory);

    /// @notice The fields of `getRevealedLeaf`, as separate values.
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
        );

    /// @notice Whether a hash is the leaf at the position that `path` spells, revealed or not. False for an inner
    /// node, for the copy that pads an odd level, and for an unknown batch.
    /// @dev Reverts with `ProofLengthMismatch`. It cannot see the index inside `leafHash`: compare that with `path`.
    function verifyBatchInclusion(
        uint256 batchId,
        bytes32 leafHash,
        bytes32[] calldata siblings,
        bool[] calldata path
    ) external view returns (bool);

    /// @notice `keccak256(abi.encode(prompt, output, modelVersion, nonce, leafIndex))`.
    function computeLeafHash(
        string calldata prompt,
        string calldata output,
        string calldata modelVersion,
        string calldata decisionNonce,
        uint256 leafIndex
    ) external pure returns (bytes32);
}
