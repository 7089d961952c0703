// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC7821} from "@openzeppelin/contracts/interfaces/draft-IERC7821.sol";
import {IERC1271} from "@openzeppelin/contracts/interfaces/IERC1271.sol";

/// @dev ERC-7821's mode for a batch with `opData`, which here is `abi.encode(BatchTerms, bytes signature)`.
bytes32 constant SIGNED_BATCH_MODE = bytes10(0x01000000000078210001);

/// @dev ERC-7528's stand-in for ETH, wherever a token is named.
address constant NATIVE_ASSET = 0xEeeeeEeeeEeEeeEeEeEeeEEEeeeeEeeeeeeeEEeE;

/// @notice One call of a batch. A zero `to` means the account itself.
struct AccountCall {
    address to;
    uint256 value;
    bytes data;
}

/// @notice What a signer agrees to besides the calls.
/// @param session The session key that signs, or zero for the owners.
/// @param relayer The only address that may submit it, or zero for anyone.
/// @param lane Batches of one signer and lane run in order of `sequence`; all others are independent.
/// @param epoch The account's `epoch()`.
/// @param expiry The last second at which it may run.
/// @param minGas The gas that must be left when the first call starts, so that a relayer cannot starve a call.
struct BatchTerms {
    address session;
    address relayer;
    uint256 lane;
    uint256 sequence;
    uint256 epoch;
    uint256 expiry;
    uint256 minGas;
}

/// @notice Lets a session key call one function `maxCalls` times. The zero selector means a plain transfer of ETH.
struct SessionPermission {
    address target;
    bytes4 selector;
    uint32 maxCalls;
}

/// @notice How much of a token (or how many of a collection) a session key may spend in one UTC day.
struct SessionLimit {
    address token;
    uint208 perDay;
}

/// @title A player's account: the EIP-7702 delegate of a key, or a clone that has no key
/// @notice "The owners" are a threshold of `owners()` and, for a delegate, its key alone. They reach a function
/// marked "owners only" by having the account call itself in a batch. A delegating key always keeps full power.
/// @dev A group's signature is 65 bytes if one key is enough. Otherwise it is, for each signer in ascending order,
/// the address (20 bytes), a length (2 bytes) and that signer's ECDSA or ERC-1271 signature.
interface IPlayerAccount is IERC7821, IERC1271 {
    event EpochStarted(uint256 epoch);
    event BatchExecuted(bytes32 indexed digest, address indexed session, uint256 lane, uint256 sequence);
    event BatchCancelled(address indexed session, uint256 lane, uint256 sequence);
    event OwnersSet(address[] owners, uint256 threshold);
    event OwnershipOffered(address indexed newOwner);
    event OwnershipHandedOver(address indexed newOwner);
    event SessionGranted(address indexed key, uint256 expiry, SessionPermission[] permissions, SessionLimit[] limits);
    event SessionRevoked(address indexed key);
    event GuardiansSet(address[] guardians, uint256 threshold, uint256 delay);
    event RecoveryStarted(address indexed newOwner, uint256 readyAt);
    event RecoveryCancelled();
    event RecoveryCompleted(address indexed newOwner);

    error NotAccountAuthority(address caller);
    error NotAClone();
    error NotAnAccount();
    error AlreadySetUp();
    error UnsupportedExecutionMode();
    error AccountSignatureInvalid();
    error AccountSignatureExpired(uint256 expiry);
    error WrongRelayer(address relayer);
    error StaleEpoch(uint256 current);
    error StaleSequence(uint256 expected);
    error BatchStarved(uint256 minGas);
    error InvalidSigner(address signer);
    error InvalidThreshold(uint256 threshold, uint256 signers);
    error NoOwnershipOffer();
    error SessionInactive(address key);
    error SessionCallRefused(address target, bytes4 selector);
    error SessionLimitExceeded(address token, uint256 leftToday);
    error SessionLimitMissing(address token);
    error TooManySessionLimits(uint256 most);
    error UnsafePermission(address target, bytes4 selector);
    error RecoveryDelayTooShort(uint256 minimum);
    error NoRecoveryPending();
    error RecoveryLocked(uint256 readyAt);

    /// @notice Gives a new clone its owners. The factory calls it as it creates the clone; a delegate needs no setup.
    function setUp(address[] calldata newOwners, uint256 threshold) external;

    /// @notice Owners only. Replaces the owners (at most 16) and withdraws any offer of ownership. Sessions, parents
    /// and guardians stay. Only a delegate may have no owners.
    function setOwners(address[] calldata newOwners, uint256 threshold) external;

    /// @notice Owners only. Starts a new epoch, and removes the guardians and a delegate's other owners.
    function revokeAll() external;

    /// @notice Owners only. Spends the next sequence number of a lane, so that a batch signed with it can never run.
    function cancelBatch(address session, uint256 lane) external;

    /// @notice Owners only, for a clone. The zero address withdraws the offer.
    function offerOwnership(address newOwner) external;

    /// @notice Makes whoever was offered the account its sole owner, with no guardians, in a new epoch.
    /// @param signature Their signature of `Ownership(address owner,uint256 epoch,uint256 expiry)`, unless they call.
    function acceptOwnership(uint256 expiry, bytes calldata signature) external;

    /// @notice Owners only. Replaces whatever `key` was granted before. Permissions that would let it escape are
    /// refused: the account itself, its links, a token approval, a transfer of a token that has no limit, and anything
    /// but a transfer on a token that has one.
    /// @param expiry The last second at which the key works.
    /// @param limits At most 8. Without one for `NATIVE_ASSET` the key can spend no ETH.
    function grantSession(
        address key,
        uint48 expiry,
        SessionPermission[] calldata permissions,
        SessionLimit[] calldata limits
    ) external;

    /// @notice Owners only.
    function revokeSession(address key) external;

    /// @notice Owners only, for a clone. Replaces the guardians (at most 16, or none) and cancels any recovery.
    /// @param delay How long the owners have to cancel a recovery, in seconds: an hour or more.
    function setGuardians(address[] calldata newGuardians, uint256 threshold, uint32 delay) external;

    /// @notice Starts the time lock, in place of any recovery under way.
    /// @param signature The guardians' signature of `Recovery(address owner,uint256 round,uint256 expiry)`.
    function startRecovery(address newOwner, uint256 expiry, bytes calldata signature) external;

    /// @notice Owners only. Also voids what guardians have signed and not yet submitted.
    function cancelRecovery() external;

    /// @notice Anyone, once the time lock is over. The account gets its new sole owner, in a new epoch.
    function completeRecovery() external;

    /// @notice Only for `links()`, which has checked that a parent may make this call.
    function executeForParent(AccountCall calldata call) external;

    /// @notice A new epoch ends every session, link, offer, signed batch and owners' ERC-1271 signature. It cannot
    /// end what other contracts remember, such as a token approval.
    function epoch() external view returns (uint256);

    /// @notice The `AccountLinks` contract through which parents act.
    function links() external view returns (address);

    function owners() external view returns (address[] memory members, uint256 threshold, address offeredTo);

    function nextSequence(address session, uint256 lane) external view returns (uint256);

    /// @notice The EIP-712 digest that a batch's signer signs.
    function hashBatch(AccountCall[] calldata calls, BatchTerms calldata terms) external view returns (bytes32);

    /// @return expiry Zero if the key was never granted, or has been revoked.
    function sessionOf(
        address key
    ) external view returns (uint256 expiry, SessionLimit[] memory limits, uint256[] memory leftToday);

    function callsLeft(address key, address target, bytes4 selector) external view returns (uint256);

    function guardians() external view returns (address[] memory members, uint256 threshold, uint256 delay);

    /// @return newOwner Zero unless a recovery is under way.
    /// @return readyAt The first second at which it can be completed.
    /// @return round What guardians must sign to start the next.
    function recovery() external view returns (address newOwner, uint256 readyAt, uint256 round);
}
