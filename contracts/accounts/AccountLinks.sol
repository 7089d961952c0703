// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";
import {Arrays} from "@openzeppelin/contracts/utils/Arrays.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IAccountLinks, LinkState, Reach} from "../interfaces/IAccountLinks.sol";
import {AccountCall, IPlayerAccount} from "../interfaces/IPlayerAccount.sol";
import {ParentCalls} from "./ParentCalls.sol";
import {Signatures} from "./Signatures.sol";

/// @title Hybrid custody: who is whose parent, and what each parent may reach
/// @dev It stands apart from the account so that a parent, who may be a bare key, has somewhere to list its children.
contract AccountLinks is IAccountLinks, EIP712 {
    using EnumerableSet for EnumerableSet.AddressSet;

    struct Link {
        LinkState state;
        Reach reach;
        uint64 epoch;
        uint64 round;
        address[] targets;
    }

    bytes32 private constant LINK_TYPE = keccak256("Link(address child,address parent,uint256 round,uint256 expiry)");
    uint256 private constant MAX_TARGETS = 32;

    mapping(address child => mapping(address parent => Link)) private _links;
    mapping(address parent => EnumerableSet.AddressSet) private _children;

    /// @dev By epoch, so that a past owner cannot leave the next one a list too long to read.
    mapping(address child => mapping(uint256 epoch => EnumerableSet.AddressSet)) private _parents;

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
        _parents[child][ended.epoch].remove(parent);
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
        (bool isAccount, uint256 epoch) = _epochOf(child);
        if (isAccount) parents = _parents[child][epoch].values();
    }

    /// @inheritdoc IAccountLinks
    function offer(address parent, Reach reach, address[] calldata targets) public {
        (bool isAccount, uint256 epoch) = _epochOf(msg.sender);
        if (!isAccount) revert NotAChildAccount(msg.sender);
        if (parent == address(0) || parent == msg.sender) revert InvalidParent(parent);
        if (targets.length > (reach == Reach.All ? 0 : MAX_TARGETS)) revert InvalidReach();

        Link storage offered = _links[msg.sender][parent];
        if (offered.state == LinkState.None || offered.epoch != epoch) offered.state = LinkState.Offered;
        (offered.reach, offered.epoch) = (reach, uint64(epoch));
        offered.targets = targets;
        _parents[msg.sender][epoch].add(parent);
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
        (bool isAccount, uint256 epoch) = _epochOf(child);
        return isAccount && epoch == found.epoch ? found.state : LinkState.None;
    }

    function _epochOf(address child) private view returns (bool isAccount, uint256 epoch) {
        return ParentCalls.ask(child, abi.encodeCall(IPlayerAccount.epoch, ()));
    }
}
