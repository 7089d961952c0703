// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {IPlayerAccount, SIGNED_BATCH_MODE} from "../interfaces/IPlayerAccount.sol";

/// @title Creates accounts for players who have no wallet
/// @notice An account's address commits to its first owners, so whoever sends the transaction creates the same
/// account. The factory has no power over an account afterwards.
contract PlayerAccountFactory {
    address private immutable IMPLEMENTATION;

    /// @notice A clone was created with these first owners.
    event AccountCreated(address indexed account, address[] owners, uint256 threshold);

    constructor(address playerAccount) {
        IMPLEMENTATION = playerAccount;
    }

    /// @notice Creates the account unless it exists, so that being front-run does no harm.
    /// @param firstBatch A signed batch's `executionData` to run at once, or nothing.
    function create(
        address[] calldata owners,
        uint256 threshold,
        bytes32 salt,
        bytes calldata firstBatch
    ) external returns (address account) {
        return _create(owners, threshold, salt, firstBatch, 0);
    }

    /// @notice As `create`, and gives the account the value sent before its first batch runs.
    function createAndFund(
        address[] calldata owners,
        uint256 threshold,
        bytes32 salt,
        bytes calldata firstBatch
    ) external payable returns (address account) {
        return _create(owners, threshold, salt, firstBatch, msg.value);
    }

    /// @notice The `PlayerAccount` whose code every clone runs.
    function implementation() external view returns (address) {
        return IMPLEMENTATION;
    }

    /// @notice Where the account with these first owners and this salt is, or will be.
    function addressOf(address[] calldata owners, uint256 threshold, bytes32 salt) public view returns (address) {
        return Clones.predictDeterministicAddress(IMPLEMENTATION, _commitment(owners, threshold, salt));
    }

    function _create(
        address[] calldata owners,
        uint256 threshold,
        bytes32 salt,
        bytes calldata firstBatch,
        uint256 funding
    ) private returns (address account) {
        account = addressOf(owners, threshold, salt);
        if (account.code.length == 0) {
            emit AccountCreated(account, owners, threshold);
            Clones.cloneDeterministic(IMPLEMENTATION, _commitment(owners, threshold, salt));
            IPlayerAccount(account).setUp(owners, threshold);
        }
        if (funding != 0) Address.sendValue(payable(account), funding);
        if (firstBatch.length != 0) IPlayerAccount(account).execute(SIGNED_BATCH_MODE, firstBatch);
    }

    function _commitment(address[] calldata owners, uint256 threshold, bytes32 salt) private pure returns (bytes32) {
        return keccak256(abi.encode(owners, threshold, salt));
    }
}
