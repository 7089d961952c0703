// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {IERC721Receiver} from "@openzeppelin/contracts/token/ERC721/IERC721Receiver.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {LibCall} from "solady/src/utils/LibCall.sol";
import {Piece} from "../interfaces/IArcade.sol";

/// @title Holds pieces of any collection, and gives each back to its depositor whatever the other collections do
abstract contract PieceEscrow is IERC721Receiver, ReentrancyGuardTransient {
    struct Custody {
        address depositor;
        uint64 matchId;
    }

    /// @dev Enough for an enumerable collection with transfer hooks. A dearer one waits for `retrieve`.
    uint256 private constant TRANSFER_GAS = 300_000;
    uint256 private constant QUERY_GAS = 60_000;
    /// @dev What a caller must still have for a collection to get all of both: a call keeps back 1/64.
    uint256 private constant FAIR_GAS = 380_000;

    /// @notice Who put a piece in, or zero when the arcade does not hold it; and its latest match.
    /// @dev Keeping the match's id lets the piece's next match reuse the slot at a quarter of the price.
    mapping(address collection => mapping(uint256 tokenId => Custody)) public custodyOf;

    /// @notice The arcade took a piece for a match.
    event PieceEscrowed(
        address indexed collection,
        uint256 indexed tokenId,
        address indexed depositor,
        uint256 matchId
    );
    /// @notice A piece left escrow, to its depositor or to the address that they chose.
    event PieceReturned(address indexed collection, uint256 indexed tokenId, address indexed depositor, address to);
    /// @notice The collection did not hand the piece back, so it waits for `retrieve`.
    event PieceKept(address indexed collection, uint256 indexed tokenId, address indexed depositor);

    /// @notice The caller does not own that piece.
    error NotPieceOwner(address collection, uint256 tokenId);
    /// @notice The caller did not put that piece in escrow.
    error NotDepositor(address collection, uint256 tokenId);
    /// @notice The piece is in a match that has not been settled.
    error PieceInPlay(uint256 matchId);
    /// @notice The collection accepted the transfer, but the piece did not change hands.
    error PieceNotMoved(address collection, uint256 tokenId);
    /// @notice The arcade takes only the pieces that it asks for.
    error UnexpectedPiece();
    /// @notice A piece was not returned, and its transfer may only have lacked gas. Send the call again with more.
    error NotEnoughGas();

    /// @notice Sends the caller's piece, which its finished match could not return, to any address.
    function retrieve(address collection, uint256 tokenId, address to) external nonReentrant {
        Custody memory custody = custodyOf[collection][tokenId];
        if (custody.depositor != msg.sender) revert NotDepositor(collection, tokenId);
        if (_isInPlay(custody.matchId)) revert PieceInPlay(custody.matchId);

        delete custodyOf[collection][tokenId].depositor;
        emit PieceReturned(collection, tokenId, msg.sender, to);
        // The depositor has held this piece before, with or without a receiver's hook.
        if (to == msg.sender) IERC721(collection).transferFrom(address(this), to, tokenId);
        else IERC721(collection).safeTransferFrom(address(this), to, tokenId);
        if (_owns(address(this), collection, tokenId, gasleft())) revert PieceNotMoved(collection, tokenId);
    }

    /// @notice Refuses every safe transfer: a piece comes in only when the arcade takes it for a match.
    function onERC721Received(address, address, uint256, bytes calldata) external pure returns (bytes4) {
        revert UnexpectedPiece();
    }

    /// @dev Ownership is read on both sides of the transfer, because some collections fail without reverting. The
    /// first reading also shows that any claim left from a finished match is void: the piece has left since.
    function _escrow(address collection, uint256 tokenId, uint256 matchId) internal {
        Custody memory earlier = custodyOf[collection][tokenId];
        if (earlier.depositor != address(0) && _isInPlay(earlier.matchId)) revert PieceInPlay(earlier.matchId);
        _requireOwner(collection, tokenId);

        custodyOf[collection][tokenId] = Custody(msg.sender, uint64(matchId));
        emit PieceEscrowed(collection, tokenId, msg.sender, matchId);
        IERC721(collection).transferFrom(msg.sender, address(this), tokenId);
        if (!_owns(address(this), collection, tokenId, gasleft())) revert PieceNotMoved(collection, tokenId);
    }

    /// @dev Runs no code of the depositor's, gives the collection bounded gas, and copies no more than a word from it.
    function _sendBack(Piece memory piece, address depositor) internal {
        (address collection, uint256 tokenId) = (piece.collection, piece.tokenId);
        uint256 gasBefore = gasleft();
        bytes memory transfer = abi.encodeCall(IERC721.transferFrom, (address(this), depositor, tokenId));
        (bool success, , ) = LibCall.tryCall(collection, 0, TRANSFER_GAS, 0, transfer);

        if (success && _owns(depositor, collection, tokenId, QUERY_GAS)) {
            delete custodyOf[collection][tokenId].depositor;
            emit PieceReturned(collection, tokenId, depositor, depositor);
        } else {
            // Otherwise a caller, or a gas estimate, could starve an honest collection and leave its piece behind.
            if (gasBefore < FAIR_GAS) revert NotEnoughGas();
            emit PieceKept(collection, tokenId, depositor);
        }
    }

    function _requireOwner(address collection, uint256 tokenId) internal view {
        if (!_owns(msg.sender, collection, tokenId, gasleft())) revert NotPieceOwner(collection, tokenId);
    }

    function _isInPlay(uint256 matchId) internal view virtual returns (bool);

    function _owns(
        address account,
        address collection,
        uint256 tokenId,
        uint256 allowance
    ) private view returns (bool) {
        bytes memory question = abi.encodeCall(IERC721.ownerOf, tokenId);
        (bool success, , bytes memory reply) = LibCall.tryStaticCall(collection, allowance, 32, question);
        return success && reply.length == 32 && uint256(bytes32(reply)) == uint160(account);
    }
}
