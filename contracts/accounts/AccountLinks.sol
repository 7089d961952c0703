// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";
import {Arrays} from "@openzeppelin/contracts/utils/Arrays.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IAccountLinks, LinkState, Reach} from "../interfaces/IAccountLinks.sol";
import {AccountCall, IPlayerAccount} from "../interfaces/IPlayerAccount.sol";
import {KeyStorage} from "./KeyStorage.sol";
import {ParentCalls} from "./ParentCalls.sol";
import {Signatures} from "./Signatures.sol";
import {EPOCH_SLOT} from "./Stores.sol";
import {TokenCalls} from "./TokenCalls.sol";

/// @title Hybrid custody: who is whose parent, and what each parent may reach
/// @dev It stands apart from the account so that a parent, who may be a bare key, has somewhere to list its children.
contract AccountLinks is IAccountLinks, EIP712, KeyStorage {
    using EnumerableSet for EnumerableSet.AddressSet;

    struct Link {
        LinkState state;
        Reach reach;
        bytes22 era;
        uint64 round;
        address[] targets;
    }

    bytes32 private constant LINK_TYPE = keccak256("Link(address child,address parent,uint256 round,uint256 expiry)");
    uint256 private constant MAX_TARGETS = 32;

    mapping(address child => mapping(address parent => Link)) private _links;
    mapping(address parent => EnumerableSet.AddressSet) private _children;

    /// @dev By era, so that a past owner cannot leave the next one a list too long to read.
    mapping(address child => mapping(bytes22 era => EnumerableSet.AddressSet)) private _parents;

    constructor() EIP712("AccountLinks", "1") {}

    /// @inheritdoc IAccountLinks
    function claim(address child) external {
        if (_stateOf(child, msg.sender) != LinkState.Offered) revert NoLinkOffered(child, msg.sender);
        _join(child, msg.sender);
    }

    /// @inheritdoc IAccountLinks
    function link(
        address parent,
        Reach reach,
        address[] calldata targets,
        uint256 expiry,
        bytes calldata consent
    ) external {
        if (block.timestamp > expiry) revert ConsentExpired(expiry);
        bytes32 terms = keccak256(abi.encode(LINK_TYPE, msg.sender, parent, _links[msg.sender][parent].round, expiry));
        if (!Signatures.isSignedBy(parent, _hashTypedDataV4(terms), consent)) revert ConsentInvalid();

        offer(parent, reach, targets);
        _join(msg.sender, parent);
    }

    /// @inheritdoc IAccountLinks
    function unlink(address child, address parent) external {
        if (msg.sender != child && msg.sender != parent) revert NotPartyToLink(msg.sender);

        Link storage ended = _links[child][parent];
        ended.state = LinkState.None;
        ++ended.round;
        _children[parent].remove(child);
        _parents[child][ended.era].remove(parent);
        emit Unlinked(child, parent);
    }

    /// @inheritdoc IAccountLinks
    function act(address child, AccountCall[] calldata calls) external {
        if (_stateOf(child, msg.sender) != LinkState.Linked) revert NotLinked(child, msg.sender);

        emit ParentActed(child, msg.sender);
        Link storage granted = _links[child][msg.sender];
        ParentCalls.make(child, calls, granted.reach, granted.targets);
    }

    /// @inheritdoc IAccountLinks
    function linkOf(
        address child,
        address parent
    ) external view returns (LinkState state, Reach reach, address[] memory targets, uint256 round) {
        Link storage found = _links[child][parent];
        (state, round) = (_stateOf(child, parent), found.round);
        if (state != LinkState.None) (reach, targets) = (found.reach, found.targets);
    }

    /// @inheritdoc IAccountLinks
    function childrenOf(
        address parent,
        uint256 offset,
        uint256 span
    ) external view returns (address[] memory children, uint256 total) {
        children = _children[parent].values(offset, Math.saturatingAdd(offset, span));
        uint256 linked = 0;
        for (uint256 i = 0; i < children.length; ++i) {
            if (_stateOf(children[i], parent) == LinkState.Linked) children[linked++] = children[i];
        }
        return (Arrays.slice(children, 0, linked), _children[parent].length());
    }

    /// @inheritdoc IAccountLinks
    function parentsOf(address child) external view returns (address[] memory parents) {
        (bool isAccount, bytes22 era) = _eraOf(child);
        if (!isAccount) return parents;

        // Another delegate of a key may have taken a link over, and left its entry here.
        parents = _parents[child][era].values();
        uint256 current = 0;
        for (uint256 i = 0; i < parents.length; ++i) {
            Link storage found = _links[child][parents[i]];
            if (found.era == era && found.state != LinkState.None) parents[current++] = parents[i];
        }
        return Arrays.slice(parents, 0, current);
    }

    /// @inheritdoc IAccountLinks
    function offer(address parent, Reach reach, address[] calldata targets) public {
        (bool isAccount, bytes22 era) = _eraOf(msg.sender);
        if (!isAccount) revert NotAChildAccount(msg.sender);
        if (parent == address(0) || parent == msg.sender) revert InvalidParent(parent);
        if (targets.length > (reach == Reach.All ? 0 : MAX_TARGETS)) revert InvalidReach();

        Link storage offered = _links[msg.sender][parent];
        if (offered.state == LinkState.None || offered.era != era) offered.state = LinkState.Offered;
        (offered.reach, offered.era) = (reach, era);
        offered.targets = targets;
        _parents[msg.sender][era].add(parent);
        emit ReachSet(msg.sender, parent, reach, targets);
    }

    function _join(address child, address parent) private {
        Link storage joined = _links[child][parent];
        joined.state = LinkState.Linked;
        ++joined.round;
        _children[parent].add(child);
        emit Linked(child, parent);
    }

    function _stateOf(address child, address parent) private view returns (LinkState) {
        Link storage found = _links[child][parent];
        (bool isAccount, bytes22 era) = _eraOf(child);
        return isAccount && era == found.era ? found.state : LinkState.None;
    }

    /// @dev What a link lasts for: one code and one epoch. Other code at a key's address can claim any epoch, and can
    /// make a number come round again, but not the part of it that is kept here. It may also fail to answer, which must
    /// not make its parent's list unreadable.
    function _eraOf(address child) private view returns (bool isAccount, bytes22 era) {
        (bool answered, uint256 epoch) = TokenCalls.ask(child, abi.encodeCall(IPlayerAccount.epoch, ()));
        bytes32 code = child.codehash;
        return (answered, bytes22(keccak256(abi.encode(code, epoch, wordOf[child][code][EPOCH_SLOT]))));
    }
}
