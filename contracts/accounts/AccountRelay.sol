// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LibCall} from "solady/src/utils/LibCall.sol";
import {IERC7821} from "@openzeppelin/contracts/interfaces/draft-IERC7821.sol";
import {SIGNED_BATCH_MODE} from "../interfaces/IPlayerAccount.sol";

/// @title Carries the signed batches of many accounts in one transaction
/// @notice One batch's failure leaves the others standing. It holds nothing, and no account trusts it.
contract AccountRelay {
    /// @param gasLimit The most that this batch may burn.
    struct RelayedBatch {
        address account;
        uint64 gasLimit;
        bytes executionData;
    }

    uint16 private constant MAX_REASON = 256;

    /// @dev Pays for reaching a cold, delegated account, which is charged before its gas is set aside.
    uint256 private constant CALL_OVERHEAD = 10_000;

    /// @notice A batch was tried. `index` is its place in the list.
    /// @param reason The start of the revert data, if it failed.
    event BatchRelayed(uint256 indexed index, address indexed account, bool succeeded, bytes reason);

    /// @notice Too little gas is left to give the batch at `index` its whole limit.
    error RelayStarved(uint256 index);

    /// @notice Reverts rather than give a batch less than its limit, so that gas estimation finds the right amount.
    function relay(RelayedBatch[] calldata batches) external {
        for (uint256 i = 0; i < batches.length; ++i) {
            RelayedBatch calldata batch = batches[i];
            bytes memory data = abi.encodeCall(IERC7821.execute, (SIGNED_BATCH_MODE, batch.executionData));
            // A call to a key whose authorization was skipped would succeed, and do nothing.
            bool hasCode = batch.account.code.length != 0;
            if (gasleft() < (uint256(batch.gasLimit) * 64) / 63 + CALL_OVERHEAD) revert RelayStarved(i);

            (bool succeeded, , bytes memory reason) = LibCall.tryCall(
                batch.account,
                0,
                batch.gasLimit,
                MAX_REASON,
                data
            );
            emit BatchRelayed(i, batch.account, succeeded && hasCode, reason);
        }
    }
}
