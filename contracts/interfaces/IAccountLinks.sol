// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccountCall} from "./IPlayerAccount.sol";

enum LinkState {
    None,
    Offered,
    Linked
}

/// @notice How a link's list of contracts is read. `NATIVE_ASSET` in the list stands for the child's ETH.
enum Reach {
    Only,
    AllExcept,
    All
}

/// @title Links between child accounts and the wallets that may reach into them
/// @notice A link lasts until either side ends it, or the child starts a new epoch, and holds only while the child has
/// the code that made it. It gives the child no power over the parent, and never lets the parent change who controls
/// the child.
interface IAccountLinks {
    /// @notice A child offered a link, or changed what its parent may reach.
    event ReachSet(address indexed child, address indexed parent, Reach reach, address[] targets);
    /// @notice Both sides agreed, and the parent may act.
    event Linked(address indexed child, address indexed parent);
    /// @notice One side ended the link or the offer.
    event Unlinked(address indexed child, address indexed parent);
    /// @notice A parent had its child make calls.
    event ParentActed(address indexed child, address indexed parent);

    /// @notice A parent cannot be the zero address or the child itself.
    error InvalidParent(address parent);
    /// @notice The list has more than 32 entries, or has any with `Reach.All`.
    error InvalidReach();
    /// @notice The caller has no `epoch()`, so it is not an account.
    error NotAChildAccount(address caller);
    /// @notice The child has no open offer for this parent.
    error NoLinkOffered(address child, address parent);
    /// @notice The two are not linked, or their link has ended.
    error NotLinked(address child, address parent);
    /// @notice Only the child or the parent can end a link.
    error NotPartyToLink(address caller);
    /// @notice The parent did not sign this consent, or it has been used or voided.
    error ConsentInvalid();
    /// @notice The consent's last second has passed.
    error ConsentExpired(uint256 expiry);
    /// @notice The parent may not call `target`, or lower the child's balance of it.
    error OutOfReach(address target);
    /// @notice The parent's calls would leave an approval on `token`.
    error ApprovalLeftStanding(address token);

    /// @notice The calling account offers itself to `parent`. If they are linked already, it changes the reach.
    /// @param targets At most 32, and none for `Reach.All`.
    function offer(address parent, Reach reach, address[] calldata targets) external;

    /// @notice The caller accepts an offer.
    function claim(address child) external;

    /// @notice Offer and claim in one, called by the child.
    /// @param consent The parent's signature of `Link(address child,address parent,uint256 round,uint256 expiry)`.
    function link(
        address parent,
        Reach reach,
        address[] calldata targets,
        uint256 expiry,
        bytes calldata consent
    ) external;

    /// @notice Either side ends the link or the offer, and voids any consent that has been signed.
    function unlink(address child, address parent) external;

    /// @notice The calling parent has its child make these calls, all or none. An ERC-20 approval must be spent or
    /// set back to zero by the last call; other kinds of approval are refused.
    function act(address child, AccountCall[] calldata calls) external;

    /// @notice The link or offer between a child and a parent.
    /// @return state `None` once the child's epoch has changed.
    /// @return reach How `targets` is read.
    /// @return targets The contracts that are allowed or denied.
    /// @return round What the parent must sign in its next consent.
    function linkOf(
        address child,
        address parent
    ) external view returns (LinkState state, Reach reach, address[] memory targets, uint256 round);

    /// @notice The linked children among `span` of the parent's `total` entries, starting at `offset`.
    function childrenOf(
        address parent,
        uint256 offset,
        uint256 span
    ) external view returns (address[] memory children, uint256 total);

    /// @notice Everyone to whom the child is offered or linked.
    function parentsOf(address child) external view returns (address[] memory parents);
}
