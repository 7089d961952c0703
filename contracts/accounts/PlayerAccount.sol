// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC1155Holder} from "@openzeppelin/contracts/token/ERC1155/utils/ERC1155Holder.sol";
import {IERC721Receiver} from "@openzeppelin/contracts/token/ERC721/IERC721Receiver.sol";
import {AccountCall, IPlayerAccount} from "../interfaces/IPlayerAccount.sol";
import {AccountBase} from "./AccountBase.sol";
import {AccountBatches} from "./AccountBatches.sol";
import {AccountRecovery} from "./AccountRecovery.sol";

/// @title The code that delegating keys and the factory's clones share
/// @notice This contract is not itself an account: it has no owner and can never get one.
contract PlayerAccount is AccountBatches, AccountRecovery, IERC721Receiver, ERC1155Holder {
    constructor(address accountLinks) AccountBase(accountLinks) {}

    /// @notice Accepts ETH, unless this is the shared code and not an account.
    receive() external payable {
        if (_isImplementation()) revert NotAnAccount();
    }

    /// @notice A key takes a payment with any data, such as a memo, as it did before it had code.
    fallback() external payable {
        // solhint-disable-next-line reason-string, gas-custom-errors
        if (!_isDelegate()) revert();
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

    /// @notice Accepts every ERC-721 token.
    function onERC721Received(address, address, uint256, bytes calldata) external returns (bytes4) {
        _noteArrival(msg.sender);
        return this.onERC721Received.selector;
    }

    /// @notice ERC-165: true for the receivers of ERC-721 and ERC-1155.
    function supportsInterface(bytes4 interfaceId) public view override returns (bool) {
        return interfaceId == type(IERC721Receiver).interfaceId || super.supportsInterface(interfaceId);
    }
}
