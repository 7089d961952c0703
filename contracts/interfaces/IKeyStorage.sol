// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Storage for delegating keys, which no other delegate of a key can write
/// @notice A key's own storage outlives each of its delegates (EIP-7702), and any of them may have written anything in
/// it. Here a key has a separate space for each code that it runs.
interface IKeyStorage {
    /// @notice Writes a word in the space of the caller and its present code.
    function storeWord(uint256 slot, uint256 word) external;

    /// @notice Reads a word that `key` wrote while its code had this hash.
    /// @param codeHash For a delegating key, Keccak-256 of `0xef0100 ‖ delegate`.
    function wordOf(address key, bytes32 codeHash, uint256 slot) external view returns (uint256);
}
