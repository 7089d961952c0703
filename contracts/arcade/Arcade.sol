// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IArcade, MatchView, Piece} from "../interfaces/IArcade.sol";
import {Move, Moves, Outcome} from "../libraries/Moves.sol";
import {Hand, Phase, Progress} from "../libraries/Progress.sol";
import {Table, Tables} from "../libraries/Tables.sol";
import {Terms} from "../libraries/Terms.sol";
import {PieceRecords} from "./PieceRecords.sol";
import {TicketToken} from "./TicketToken.sol";

/// @title One round of rock-paper-scissors between escrowed NFTs, or against the house
/// @notice It has no owner and no administrator.
contract Arcade is IArcade, PieceRecords {
    using Tables for Table;

    /// @dev A place is the match's index in that player's `OpenMatches`. A match against the house writes nothing from
    /// `collectionB` on.
    struct Match {
        Table table;
        address collectionA;
        uint32 placeA;
        uint64 houseBlock;
        uint256 tokenA;
        address collectionB;
        uint32 placeB;
        uint256 tokenB;
        address invited;
        mapping(address player => bytes32) commitments;
    }

    /// @dev The first `entered - ended` ids count. Nothing is ever cleared, so that a player's next match reuses the
    /// slots at a quarter of the price.
    struct OpenMatches {
        uint64 entered;
        uint64 ended;
        mapping(uint256 place => uint256 matchId) ids;
    }

    /// @notice The tickets that a winner is paid.
    uint256 public constant TICKETS_PER_WIN = 10;

    /// @notice The token in which winners are paid, which only the arcade can mint.
    // solhint-disable-next-line immutable-vars-naming
    TicketToken public immutable tickets = new TicketToken();

    /// @inheritdoc IArcade
    uint256 public matchCount;

    mapping(uint256 matchId => Match) private _matches;
    mapping(address player => OpenMatches) private _openMatches;

    /// @inheritdoc IArcade
    function challenge(
        address collection,
        uint256 tokenId,
        address invited
    ) external nonReentrant returns (uint256 matchId) {
        if (invited == msg.sender) revert Tables.InvalidPlayer();

        Match storage game = _matches[matchId = ++matchCount];
        game.table.open(msg.sender, 1, Terms.STANDARD_PHASE, Terms.STANDARD_PHASE);
        (game.collectionA, game.tokenA, game.placeA) = (collection, tokenId, _list(matchId));
        if (invited != address(0)) game.invited = invited;
        emit MatchOpened(matchId, msg.sender, invited);
        _escrow(collection, tokenId, matchId);
    }

    /// @inheritdoc IArcade
    function join(uint256 matchId, address collection, uint256 tokenId) external nonReentrant {
        Match storage game = _known(matchId);
        if (game.invited != address(0) && game.invited != msg.sender) revert NotInvited(game.invited);

        game.table.join(msg.sender);
        (game.collectionB, game.tokenB, game.placeB) = (collection, tokenId, _list(matchId));
        emit MatchJoined(matchId, msg.sender);
        _escrow(collection, tokenId, matchId);
    }

    /// @inheritdoc IArcade
    function commit(uint256 matchId, bytes32 commitment) external {
        Match storage game = _known(matchId);
        game.table.commit(game.commitments, msg.sender, commitment, Phase.Committing);
        emit HandSealed(matchId, msg.sender);
    }

    /// @inheritdoc IArcade
    function reveal(uint256 matchId, uint8 move, bytes32 salt) external {
        Match storage game = _known(matchId);
        bytes32 opening = keccak256(abi.encode(block.chainid, address(this), matchId, msg.sender, move, salt));
        (Move shown, Outcome outcome) = game.table.reveal(game.commitments, msg.sender, opening, move);
        if (outcome == Outcome.None) game.table.restartClock(Terms.STANDARD_PHASE);
        emit HandShown(matchId, msg.sender, shown);
    }

    /// @inheritdoc IArcade
    function playHouse(
        address collection,
        uint256 tokenId,
        uint8 move
    ) external nonReentrant returns (uint256 matchId) {
        Move shown = Moves.fromNumber(move);

        Match storage game = _matches[matchId = ++matchCount];
        Table storage table = game.table;
        table.begin(msg.sender, address(this), 1, 0);
        // The house's clock is the block number, so this table has no deadline.
        table.progress = table.progress.withPhase(Phase.Revealing).withDeadline(0).withHand(Tables.A, Hand(move));
        (game.collectionA, game.tokenA, game.placeA) = (collection, tokenId, _list(matchId));
        game.houseBlock = uint64(block.number + 1);
        emit HouseChallenged(matchId, msg.sender, shown, block.number + 1);
        _escrow(collection, tokenId, matchId);
    }

    /// @inheritdoc IArcade
    function abandon(uint256 matchId) external nonReentrant {
        Match storage game = _known(matchId);
        Table storage table = game.table;
        Progress progress = table.progress;
        if (msg.sender != table.playerA && msg.sender != table.playerB) revert Tables.NotRegisteredPlayer();
        if (progress.phase() > Phase.Committing) revert Tables.WrongPhase(progress.phase());
        uint256 seat = msg.sender == table.playerA ? Tables.A : Tables.B;
        if (progress.hand(seat) != Hand.Empty) revert Tables.AlreadyCommitted();

        table.progress = progress.withPhase(Phase.Closed);
        _end(matchId, game);
    }

    /// @inheritdoc IArcade
    function settle(uint256 matchId) external nonReentrant returns (Outcome outcome) {
        Match storage game = _known(matchId);
        Phase phase = game.table.progress.phase();
        if (game.houseBlock != 0 && phase == Phase.Revealing) _drawForHouse(matchId, game);
        outcome = game.table.close();

        // Until both moves are sealed nobody can know who is losing, so there is no result to dodge.
        if (phase >= Phase.Revealing) {
            _record(_pieceOf(game, Tables.A), matchId, _resultFor(Outcome.PlayerA, outcome));
            _record(_pieceOf(game, Tables.B), matchId, _resultFor(Outcome.PlayerB, outcome));
            address winner = game.table.winnerOf(outcome);
            if (winner != address(0) && winner != address(this)) tickets.mint(winner, TICKETS_PER_WIN);
        }
        _end(matchId, game);
    }

    /// @inheritdoc IArcade
    function matchOf(uint256 matchId) external view returns (MatchView memory) {
        Match storage game = _known(matchId);
        return
            MatchView({
                table: game.table.read(game.commitments),
                pieceA: _pieceOf(game, Tables.A),
                pieceB: _pieceOf(game, Tables.B),
                invited: game.invited,
                houseBlock: game.houseBlock
            });
    }

    /// @inheritdoc IArcade
    function openMatchesOf(address player) external view returns (uint256[] memory matchIds) {
        OpenMatches storage open = _openMatches[player];
        matchIds = new uint256[](open.entered - open.ended);
        for (uint256 place = 0; place < matchIds.length; ++place) matchIds[place] = open.ids[place];
    }

    function _isInPlay(uint256 matchId) internal view override returns (bool) {
        return _matches[matchId].table.progress.phase() != Phase.Closed;
    }

    function _list(uint256 matchId) private returns (uint32 place) {
        OpenMatches storage open = _openMatches[msg.sender];
        place = uint32(open.entered++ - open.ended);
        open.ids[place] = matchId;
    }

    /// @dev The last of the player's matches moves into the place that is freed.
    function _unlist(address player, uint32 place) private {
        OpenMatches storage open = _openMatches[player];
        uint256 last = open.entered - ++open.ended;
        if (place == last) return;
        Match storage moved = _matches[open.ids[place] = open.ids[last]];
        if (moved.table.playerA == player) moved.placeA = place;
        else moved.placeB = place;
    }

    /// @dev Nothing that the caller chooses goes into the draw, so reverting and trying again gives the same move.
    function _drawForHouse(uint256 matchId, Match storage game) private {
        if (block.number <= game.houseBlock) revert HouseNotReady(game.houseBlock);
        Progress progress = game.table.progress.withPhase(Phase.Decided).withOutcome(Outcome.PlayerB);
        bytes32 seed = blockhash(game.houseBlock);
        // A hash that is out of reach reads as zero, and then the house has won without a move.
        if (seed != 0) {
            uint256 move = (uint256(keccak256(abi.encode(seed, address(this), matchId))) % 3) + 1;
            Outcome outcome = Moves.judge(progress.move(Tables.A), Move(move));
            progress = progress.withHand(Tables.B, Hand(move)).withOutcome(outcome);
            if (outcome == Outcome.PlayerA) progress = progress.withScore(Tables.A, 1);
            if (outcome == Outcome.PlayerB) progress = progress.withScore(Tables.B, 1);
        }
        game.table.progress = progress;
    }

    function _end(uint256 matchId, Match storage game) private {
        Table storage table = game.table;
        (address playerA, address playerB, Progress progress) = (table.playerA, table.playerB, table.progress);
        bool joined = playerB != address(0) && playerB != address(this);

        _unlist(playerA, game.placeA);
        if (joined) _unlist(playerB, game.placeB);
        emit MatchEnded(matchId, progress.outcome(), progress.move(Tables.A), progress.move(Tables.B));
        _sendBack(_pieceOf(game, Tables.A), playerA);
        if (joined) _sendBack(_pieceOf(game, Tables.B), playerB);
    }

    function _known(uint256 matchId) private view returns (Match storage game) {
        game = _matches[matchId];
        if (game.table.progress.phase() == Phase.None) revert UnknownGame(matchId);
    }

    function _pieceOf(Match storage game, uint256 seat) private view returns (Piece memory) {
        if (seat == Tables.A) return Piece(game.collectionA, game.tokenA);
        return game.houseBlock == 0 ? Piece(game.collectionB, game.tokenB) : Piece(address(this), 0);
    }

    /// @dev `Outcome.None` here means that neither player revealed, and silence is a loss for each.
    function _resultFor(Outcome side, Outcome outcome) private pure returns (Result) {
        if (outcome == Outcome.Draw) return Result.Tie;
        return outcome == side ? Result.Win : Result.Loss;
    }
}
