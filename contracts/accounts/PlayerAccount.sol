// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC1155Holder} from "@openzeppelin/contracts/token/ERC1155/utils/ERC1155Holder.sol";
import {IERC721Receiver} from "@openzeppelin/contracts/token/ERC721/IERC721Receiver.sol";
import {ERC721Holder} from "@openzeppelin/contracts/token/ERC721/utils/ERC721Holder.sol";
import {AccountCall, IPlayerAccount} from "../interfaces/IPlayerAccount.sol";
import {AccountBase} from "./AccountBase.sol";
import {AccountBatches} from "./AccountBatches.sol";
import {AccountRecovery} from "./AccountRecovery.sol";

/// @title The code that delegating keys and the factory's clones share
/// @notice This contract is not itself an account: it has no owner and can never get one.
contract PlayerAccount is AccountBatches, AccountRecovery, ERC721Holder, ERC1155Holder {
    constructor(address accountLinks) AccountBase(accountLinks) {}

    receive() external payable {
        if (_isImplementation()) revert NotAnAccount();
    }

    /// @inheritdoc IPlayerAccount
    function revokeAll() external onlySelf {
        if (_isDelegate()) _setOwners(new address[](0), 0);
        _offerTo(address(0));
        _removeGuardians();
        _startEpoch();
    }

    /// @inheritdoc IPlayerAccount
    function acceptOwnership(uint256 expiry, bytes memory signature) external nonReentrant {
        _acceptOwnership(expiry, signature);
        _removeGuardians();
    }

    /// @inheritdoc IPlayerAccount
    function executeForParent(AccountCall memory call) external nonReentrant {
        _requireCaller(LINKS);
        _call(call);
    }

    function supportsInterface(bytes4 interfaceId) public view override returns (bool) {
        return interfaceId == type(IERC721Receiver).interfaceId || super.supportsInterface(interfaceId);
    }
}
