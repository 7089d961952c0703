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
    /// @notice Every earlier session, link and signed batch has ended.
    event EpochStarted(uint256 epoch);
    /// @notice A signed batch ran. `session` is zero if the owners signed it.
    event BatchExecuted(bytes32 indexed digest, address indexed session, uint256 lane, uint256 sequence);
    /// @notice The owners spent a sequence number without running a batch.
    event BatchCancelled(address indexed session, uint256 lane, uint256 sequence);
    /// @notice The owners were set or replaced.
    event OwnersSet(address[] owners, uint256 threshold);
    /// @notice The account was offered to `newOwner`; zero if the offer was withdrawn or taken.
    event OwnershipOffered(address indexed newOwner);
    /// @notice `newOwner` accepted the account.
    event OwnershipHandedOver(address indexed newOwner);
    /// @notice A key was given a session, in place of any that it had.
    event SessionGranted(address indexed key, uint256 expiry, SessionPermission[] permissions, SessionLimit[] limits);
    /// @notice A key's session was ended.
    event SessionRevoked(address indexed key);
    /// @notice The guardians were set, replaced or removed. `delay` is in seconds.
    event GuardiansSet(address[] guardians, uint256 threshold, uint256 delay);
    /// @notice The guardians named a new owner, who can take over from `readyAt`.
    event RecoveryStarted(address indexed newOwner, uint256 readyAt);
    /// @notice The owners stopped any recovery, and voided what guardians had signed.
    event RecoveryCancelled();
    /// @notice A recovery made `newOwner` the sole owner.
    event RecoveryCompleted(address indexed newOwner);

    /// @notice The caller may not do this for the account.
    error NotAccountAuthority(address caller);
    /// @notice Only a clone can be set up, handed over, given guardians or recovered.
    error NotAClone();
    /// @notice No batch may call `storeWord` on the links, where only the account's own code writes its state.
    error StoreWordRefused();
    /// @notice This is the code that accounts share, where ETH would be lost.
    error NotAnAccount();
    /// @notice The clone already has owners.
    error AlreadySetUp();
    /// @notice The mode is not ERC-7821's single batch.
    error UnsupportedExecutionMode();
    /// @notice The signatures are too few, malformed, or not those of the right signers.
    error AccountSignatureInvalid();
    /// @notice The signature's last second has passed.
    error AccountSignatureExpired(uint256 expiry);
    /// @notice Only `relayer` may submit this batch.
    error WrongRelayer(address relayer);
    /// @notice The batch was signed for an epoch other than the current one.
    error StaleEpoch(uint256 current);
    /// @notice The batch is not the next in its lane.
    error StaleSequence(uint256 expected);
    /// @notice Less gas is left for the calls than the signer required.
    error BatchStarved(uint256 minGas);
    /// @notice The signer is repeated, the zero address, or the account itself.
    error InvalidSigner(address signer);
    /// @notice There are more than 16 signers, or the threshold is not from 1 to their number.
    error InvalidThreshold(uint256 threshold, uint256 signers);
    /// @notice The account is not on offer.
    error NoOwnershipOffer();
    /// @notice The key has no session, or the session's expiry has passed.
    error SessionInactive(address key);
    /// @notice The session may not make this call, or has used up its calls of it.
    error SessionCallRefused(address target, bytes4 selector);
    /// @notice The call spends more of `token` than is left of today's limit.
    error SessionLimitExceeded(address token, uint256 leftToday);
    /// @notice A session cannot spend `token` without a limit for it.
    error SessionLimitMissing(address token);
    /// @notice The grant has more than `most` limits.
    error TooManySessionLimits(uint256 most);
    /// @notice With this call a session key could widen its rights, or get round a limit.
    error UnsafePermission(address target, bytes4 selector);
    /// @notice The delay is under `minimum` seconds.
    error RecoveryDelayTooShort(uint256 minimum);
    /// @notice No recovery is under way.
    error NoRecoveryPending();
    /// @notice The recovery cannot be completed before `readyAt`.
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
    /// refused: the account itself, its links, a token approval, an ERC-1155 or ERC-6909 transfer, a transfer of a
    /// token that has no limit, and anything but a transfer on a token that has one.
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

    /// @notice The `AccountLinks` contract through which parents act, and in which a delegating key keeps its state.
    function links() external view returns (address);

    /// @notice The owners, how many must sign, and who is offered the account. A delegating key is not listed.
    function owners() external view returns (address[] memory members, uint256 threshold, address offeredTo);

    /// @notice The sequence number of a lane's next batch. `session` is zero for the owners' lanes.
    function nextSequence(address session, uint256 lane) external view returns (uint256);

    /// @notice The EIP-712 digest that a batch's signer signs.
    function hashBatch(AccountCall[] calldata calls, BatchTerms calldata terms) external view returns (bytes32);

    /// @notice A key's session: its last second, its limits, and what is left of each today.
    /// @return expiry Zero if the key was never granted, or has been revoked.
    function sessionOf(
        address key
    ) external view returns (uint256 expiry, SessionLimit[] memory limits, uint256[] memory leftToday);

    /// @notice How often a key may still make a call; zero once its session has ended.
    function callsLeft(address key, address target, bytes4 selector) external view returns (uint256);

    /// @notice The guardians, how many must sign, and the seconds that the owners have to object.
    function guardians() external view returns (address[] memory members, uint256 threshold, uint256 delay);

    /// @notice The recovery under way, if there is one.
    /// @return newOwner Zero unless a recovery is under way.
    /// @return readyAt The first second at which it can be completed.
    /// @return round What guardians must sign to start the next.
    function recovery() external view returns (address newOwner, uint256 readyAt, uint256 round);
}
