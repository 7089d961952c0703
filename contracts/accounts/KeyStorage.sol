// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IKeyStorage} from "../interfaces/IKeyStorage.sol";

/// @title Keeps the state of delegating keys
/// @dev A key's code cannot change inside a transaction, so only that code, or the key itself, can be the caller. An
/// account never calls `storeWord` on anyone's behalf: see `AccountBase._call`.
abstract contract KeyStorage is IKeyStorage {
    /// @inheritdoc IKeyStorage
    mapping(address key => mapping(bytes32 codeHash => mapping(uint256 slot => uint256))) public wordOf;

    /// @inheritdoc IKeyStorage
    function storeWord(uint256 slot, uint256 word) external {
        wordOf[msg.sender][msg.sender.codehash][slot] = word;
    }
}
