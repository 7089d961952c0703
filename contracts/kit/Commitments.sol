// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Commitments that open in one place only
/// @notice A commitment is bound to the chain, the calling contract, a round and a sender, so a copy is worthless.
/// `BoundCommitment.Compute` in Waxseal.Primitives gives the same hash.
library Commitments {
    /// @notice The value and salt are not those that were sealed by this sender, for this round.
    error WrongOpening();

    /// @notice The commitment to `value`. Compute it off the chain: a call would show the secret to the node.
    /// @param round Whatever tells one of the sender's commitments in this contract from another, such as a game's id.
    /// @param sender Who committed, which need not be who reveals.
    /// @param value What is sealed. Pass the hash of anything longer than a word.
    /// @param salt 32 random bytes, used once.
    function hash(uint256 round, address sender, bytes32 value, bytes32 salt) internal view returns (bytes32) {
        return keccak256(abi.encode(block.chainid, address(this), round, sender, value, salt));
    }

    /// @notice Reverts with `WrongOpening` unless `commitment` is the `hash` of the other arguments.
    function verify(bytes32 commitment, uint256 round, address sender, bytes32 value, bytes32 salt) internal view {
        if (commitment != hash(round, sender, value, salt)) revert WrongOpening();
    }
}
