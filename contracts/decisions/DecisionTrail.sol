// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";
import {IDecisionTrail} from "../interfaces/IDecisionTrail.sol";
import {ConsistencyProofs} from "../libraries/ConsistencyProofs.sol";

/// @title The size and root of each trail, which can only grow
/// @notice Deploy it through `DecisionTrailFactory`: verifiers trust no other copy.
contract DecisionTrail is IDecisionTrail {
    using EnumerableSet for EnumerableSet.AddressSet;

    // An anchor's size and root are its key, so that it takes one new slot and not two.
    struct Anchor {
        address owner;
        uint56 previousSize;
        uint40 timestamp;
    }

    struct Trail {
        address owner;
        uint56 size;
        uint40 anchorCount;
        bytes32 root;
        address pendingOwner;
        EnumerableSet.AddressSet writers;
        mapping(uint256 size => mapping(bytes32 root => Anchor)) anchors;
    }

    uint256 private constant MAX_NAME_BYTES = 128;

    // JSON and JavaScript hold every size exactly.
    uint256 private constant MAX_SIZE = 2 ** 53 - 1;

    /// @inheritdoc IDecisionTrail
    /// @dev Not immutable, so that every copy has the same code hash.
    address public factory = msg.sender;

    mapping(bytes32 trailId => Trail) private _trails;

    /// @inheritdoc IDecisionTrail
    function createTrail(string calldata name) external returns (bytes32 trailId) {
        uint256 length = bytes(name).length;
        if (length == 0 || length > MAX_NAME_BYTES) revert InvalidTrailName(length);
        trailId = trailIdOf(msg.sender, name);
        Trail storage trail = _trails[trailId];
        if (trail.owner != address(0)) revert TrailExists(trailId);

        trail.owner = msg.sender;
        emit TrailCreated(trailId, msg.sender, name);
    }

    /// @inheritdoc IDecisionTrail
    function anchor(bytes32 trailId, uint256 size, bytes32 root, bytes32[] calldata proof) external {
        Trail storage trail = _trails[trailId];
        (address owner, uint56 current) = (trail.owner, trail.size);
        if (msg.sender != owner && !trail.writers.contains(msg.sender)) revert NotTrailWriter(msg.sender);
        if (size <= current || size > MAX_SIZE) revert InvalidTrailSize(current, size);
        if (!ConsistencyProofs.verify(current, trail.root, size, root, proof)) revert InconsistentTrail(current);

        trail.size = uint56(size);
        ++trail.anchorCount;
        trail.root = root;
        // solhint-disable-next-line not-rely-on-time
        trail.anchors[size][root] = Anchor(owner, current, uint40(block.timestamp));
        emit TrailAnchored(trailId, size, root);
    }

    /// @inheritdoc IDecisionTrail
    function setWriter(bytes32 trailId, address writer, bool allowed) external {
        EnumerableSet.AddressSet storage writers = _owned(trailId).writers;
        if (allowed ? writers.add(writer) : writers.remove(writer)) emit TrailWriterSet(trailId, writer, allowed);
    }

    /// @inheritdoc IDecisionTrail
    function offerTrail(bytes32 trailId, address newOwner) external {
        _owned(trailId).pendingOwner = newOwner;
        emit TrailOffered(trailId, newOwner);
    }

    /// @inheritdoc IDecisionTrail
    function acceptTrail(bytes32 trailId) external {
        Trail storage trail = _trails[trailId];
        if (msg.sender != trail.pendingOwner) revert TrailNotOffered(msg.sender);

        address previousOwner = trail.owner;
        trail.owner = msg.sender;
        delete trail.pendingOwner;
        emit TrailTransferred(trailId, previousOwner, msg.sender);
    }

    /// @inheritdoc IDecisionTrail
    function getTrail(
        bytes32 trailId
    ) external view returns (address owner, address pendingOwner, uint256 size, bytes32 root, uint256 anchors) {
        Trail storage trail = _trails[trailId];
        return (trail.owner, trail.pendingOwner, trail.size, trail.root, trail.anchorCount);
    }

    /// @inheritdoc IDecisionTrail
    function getAnchor(
        bytes32 trailId,
        uint256 size,
        bytes32 root
    ) external view returns (uint256 previousSize, uint256 timestamp, address owner) {
        Anchor storage found = _trails[trailId].anchors[size][root];
        return (found.previousSize, found.timestamp, found.owner);
    }

    /// @inheritdoc IDecisionTrail
    function getWriters(bytes32 trailId) external view returns (address[] memory writers) {
        return _trails[trailId].writers.values();
    }

    /// @inheritdoc IDecisionTrail
    function trailIdOf(address creator, string calldata name) public pure returns (bytes32) {
        return keccak256(abi.encodePacked(creator, name));
    }

    function _owned(bytes32 trailId) private view returns (Trail storage trail) {
        trail = _trails[trailId];
        if (msg.sender != trail.owner) revert NotTrailOwner(msg.sender);
    }
}
