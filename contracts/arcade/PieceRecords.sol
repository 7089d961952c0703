// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC165Checker} from "@openzeppelin/contracts/utils/introspection/ERC165Checker.sol";
import {Piece} from "../interfaces/IArcade.sol";
import {IAttachments} from "../interfaces/IAttachments.sol";
import {GameCard, IPieceGame, PieceRecord} from "../interfaces/IPieceGame.sol";
import {PieceEscrow} from "./PieceEscrow.sol";

/// @title Wins, losses and ties, kept by collection and token id so that they follow the piece
abstract contract PieceRecords is IPieceGame, PieceEscrow {
    enum Result {
        Win,
        Loss,
        Tie
    }

    /// @notice A piece's record. The house's is that of token 0 at the arcade's own address.
    mapping(address collection => mapping(uint256 tokenId => PieceRecord)) public recordOf;

    /// @notice A match was added to a piece's record.
    event ResultRecorded(address indexed collection, uint256 indexed tokenId, uint256 indexed matchId, Result result);
    /// @notice A piece's owner cleared its record.
    event RecordReset(address indexed collection, uint256 indexed tokenId);

    /// @notice Clears the record of the caller's piece, and counts the reset. A piece in escrow is not the caller's.
    function resetRecord(address collection, uint256 tokenId) external nonReentrant {
        _requireOwner(collection, tokenId);

        recordOf[collection][tokenId] = PieceRecord(0, 0, 0, recordOf[collection][tokenId].resets + 1);
        emit RecordReset(collection, tokenId);
        if (ERC165Checker.supportsERC165InterfaceUnchecked(collection, type(IAttachments).interfaceId)) {
            IAttachments(collection).cardChanged(tokenId);
        }
    }

    /// @inheritdoc IPieceGame
    function cardOf(address collection, uint256 tokenId) external view returns (GameCard memory) {
        string[] memory moves = new string[](3);
        (moves[0], moves[1], moves[2]) = ("rock", "paper", "scissors");
        return GameCard("Waxseal Arcade", recordOf[collection][tokenId], moves);
    }

    function _record(Piece memory piece, uint256 matchId, Result result) internal {
        PieceRecord storage record = recordOf[piece.collection][piece.tokenId];
        if (result == Result.Win) ++record.wins;
        else if (result == Result.Loss) ++record.losses;
        else ++record.ties;
        emit ResultRecorded(piece.collection, piece.tokenId, matchId, result);
    }
}
