// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title The size and root of append-only logs
/// @notice A trail is a Merkle log, hashed as RFC 9162 says. A new root is accepted only with a proof that it extends
/// the last, so nobody can rewrite or fork a trail, not even its owner. There is no administrator and no fee.
/// @dev Anyone can make a trail of any name, so a verifier must check its owner.
interface IDecisionTrail {
    /// @notice A trail was created, with its creator as its owner.
    /// @param trailId What `trailIdOf` gives.
    /// @param creator Who created it.
    /// @param name Its name.
    event TrailCreated(bytes32 indexed trailId, address indexed creator, string name);

    /// @notice A trail grew.
    /// @param trailId The trail.
    /// @param size How many entries it has from here on.
    /// @param root Their Merkle tree hash.
    event TrailAnchored(bytes32 indexed trailId, uint256 size, bytes32 root);

    /// @notice An account gained or lost the right to anchor.
    /// @param trailId The trail.
    /// @param writer The account.
    /// @param allowed Whether it has the right.
    event TrailWriterSet(bytes32 indexed trailId, address indexed writer, bool allowed);

    /// @notice The owner offered a trail to another account, or withdrew the offer.
    /// @param trailId The trail.
    /// @param newOwner Who may accept it; zero for nobody.
    event TrailOffered(bytes32 indexed trailId, address indexed newOwner);

    /// @notice A trail has a new owner.
    /// @param trailId The trail.
    /// @param previousOwner Who offered it.
    /// @param newOwner Who accepted it.
    event TrailTransferred(bytes32 indexed trailId, address indexed previousOwner, address indexed newOwner);

    /// @notice A name has 1 to 128 bytes.
    /// @param length The bytes in the one given.
    error InvalidTrailName(uint256 length);

    /// @notice The caller has already created a trail of this name.
    /// @param trailId That trail.
    error TrailExists(bytes32 trailId);

    /// @notice The caller does not own the trail, or there is none with this id.
    /// @param caller The caller.
    error NotTrailOwner(address caller);

    /// @notice The caller is neither the trail's owner nor one of its writers, or there is none with this id.
    /// @param caller The caller.
    error NotTrailWriter(address caller);

    /// @notice The trail has not been offered to the caller.
    /// @param caller The caller.
    error TrailNotOffered(address caller);

    /// @notice A new size must be above the current one, and below 2^53.
    /// @param current The size of the last anchor.
    /// @param size The size given.
    error InvalidTrailSize(uint256 current, uint256 size);

    /// @notice The proof does not show that the new tree begins with the anchored one.
    /// @param current The size of the last anchor.
    error InconsistentTrail(uint256 current);

    /// @notice Creates an empty trail that the caller owns.
    /// @param name Unique among the trails that the caller has created.
    /// @return trailId Its id, which never changes.
    function createTrail(string calldata name) external returns (bytes32 trailId);

    /// @notice Records that a trail has grown. For its owner and its writers.
    /// @param trailId The trail.
    /// @param size How many entries it has.
    /// @param root Their Merkle tree hash.
    /// @param proof RFC 9162's consistency proof from the last anchor; empty for the first.
    function anchor(bytes32 trailId, uint256 size, bytes32 root, bytes32[] calldata proof) external;

    /// @notice Gives or takes the right to anchor. For the owner, who always has that right.
    /// @dev A writer cannot change the past, but can stop a trail for good by anchoring entries that nobody holds.
    /// @param trailId The trail.
    /// @param writer The account.
    /// @param allowed Whether it may anchor. Nothing happens if that is so already.
    function setWriter(bytes32 trailId, address writer, bool allowed) external;

    /// @notice Offers a trail to a new owner, in place of any earlier offer. For the owner.
    /// @dev It must be accepted, so nobody can be made to seem the owner of another's entries.
    /// @param trailId The trail.
    /// @param newOwner Who may accept it; zero withdraws the offer.
    function offerTrail(bytes32 trailId, address newOwner) external;

    /// @notice Makes the caller the owner of a trail that was offered to it. The writers stay.
    /// @param trailId The trail.
    function acceptTrail(bytes32 trailId) external;

    /// @notice A trail as it stands; all zeros for an unknown id.
    /// @param trailId The trail.
    /// @return owner Its owner.
    /// @return pendingOwner Who may accept it, or zero.
    /// @return size The size of its last anchor, or 0.
    /// @return root The root of its last anchor, or zero.
    /// @return anchors How many anchors it has had.
    function getTrail(
        bytes32 trailId
    ) external view returns (address owner, address pendingOwner, uint256 size, bytes32 root, uint256 anchors);

    /// @notice One anchor, however old; all zeros if the trail never had this size and root.
    /// @param trailId The trail.
    /// @param size The anchor's size.
    /// @param root The anchor's root.
    /// @return previousSize The size of the anchor before it. It was the first to cover the entries from that index on.
    /// @return timestamp Its block's time.
    /// @return owner Who owned the trail then.
    function getAnchor(
        bytes32 trailId,
        uint256 size,
        bytes32 root
    ) external view returns (uint256 previousSize, uint256 timestamp, address owner);

    /// @notice Who may anchor, besides the owner.
    /// @param trailId The trail.
    /// @return writers In no particular order.
    function getWriters(bytes32 trailId) external view returns (address[] memory writers);

    /// @notice Who created this contract.
    /// @dev Another constructor could leave the same code and plant anchors of any date. If this contract's address is
    /// the CREATE2 address of this account, a zero salt and our creation code, then ours ran, and no history is needed
    /// to show it.
    /// @return The creating contract.
    function factory() external view returns (address);

    /// @notice `keccak256(abi.encodePacked(creator, name))`.
    /// @param creator Who creates the trail.
    /// @param name Its name.
    /// @return The trail's id.
    function trailIdOf(address creator, string calldata name) external pure returns (bytes32);
}
