// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Seal one decision now and open it later
/// @notice A decision is four strings: prompt, output, model version and nonce. Only its hash is public until the
/// committer reveals it. There is no owner, fee or deadline. Every call and event of ClawCommit has the same selector,
/// shape and topic here.
/// @dev The hash names no committer, contract or chain, so anyone can commit a copy of it. A verifier must check who
/// committed, and when.
interface IDecisionCommitment {
    /// @notice Where the text of a decision can be read.
    enum Disclosure {
        Sealed,
        Kept,
        Logged
    }

    /// @notice A commitment as the views return it. The strings are empty unless its disclosure is `Kept`.
    /// @param timestamp When it was committed, not when it was revealed.
    struct Commitment {
        bytes32 hash;
        uint256 timestamp;
        address committer;
        bool revealed;
        string prompt;
        string output;
        string modelVersion;
        string nonce;
    }

    /// @notice A hash was committed.
    event CommitCreated(uint256 indexed commitId, address indexed committer, bytes32 hash, uint256 timestamp);

    /// @notice A decision was revealed, in either way. `NonceRevealed` is always the next log.
    event CommitRevealed(
        uint256 indexed commitId,
        address indexed committer,
        string prompt,
        string output,
        string modelVersion
    );

    /// @notice The string that `CommitRevealed` lacks. With it, the logs alone recompute the committed hash.
    event NonceRevealed(uint256 indexed commitId, string nonce);

    /// @notice The caller did not make this commitment, or there is none with this id.
    error OnlyCommitter();

    /// @notice A commitment is revealed once, in one of the two ways.
    error AlreadyRevealed();

    /// @notice The four strings do not give the committed hash.
    error HashMismatch();

    /// @notice The commitment is still sealed, or there is none with this id.
    error NotRevealed();

    /// @notice Records a hash under the caller's address. Any hash is accepted, even a repeated one.
    /// @param hash What `computeDecisionHash` gives. Compute it off chain: a node that is asked sees the text.
    /// @return commitId Counts from 0.
    function commitDecision(bytes32 hash) external returns (uint256 commitId);

    /// @notice Opens the caller's commitment, logs the text and keeps it readable through `getCommitment`.
    /// @dev The text is kept as contract code, at about 230 gas a byte in all. Only gas limits its length.
    function revealDecision(
        uint256 commitId,
        string calldata prompt,
        string calldata output,
        string calldata modelVersion,
        string calldata decisionNonce
    ) external;

    /// @notice Opens the caller's commitment with the same checks and logs as `revealDecision`, but keeps no text.
    /// @dev Afterwards `getCommitment` shows it as revealed, with its hash and four empty strings.
    function revealDecisionToLog(
        uint256 commitId,
        string calldata prompt,
        string calldata output,
        string calldata modelVersion,
        string calldata decisionNonce
    ) external;

    /// @notice How many commitments there are, which is also the next id.
    function commitCount() external view returns (uint256);

    /// @notice One commitment; all zeros for an unknown id.
    function getCommitment(uint256 commitId) external view returns (Commitment memory);

    /// @notice The fields of `getCommitment`, as separate values.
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
        );

    /// @notice How and when a commitment was revealed. It tells a reveal to the log from one of four empty strings,
    /// and says where in the chain's history to look for the logs.
    /// @return disclosure `Sealed` for an unknown id too.
    /// @return revealedAt The block's timestamp; 0 while sealed.
    function getDisclosure(uint256 commitId) external view returns (Disclosure disclosure, uint256 revealedAt);

    /// @notice True once a commitment has been opened in either way; reverts with `NotRevealed` before.
    /// @dev It is never false, because a reveal whose text does not give the hash is refused.
    function verifyReplay(uint256 commitId) external view returns (bool);

    /// @notice `keccak256(abi.encode(prompt, output, modelVersion, nonce))`. The nonce is text, so its case matters.
    function computeDecisionHash(
        string calldata prompt,
        string calldata output,
        string calldata modelVersion,
        string calldata decisionNonce
    ) external pure returns (bytes32);
}
