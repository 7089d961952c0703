// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IDuelManager} from "../interfaces/IDuelManager.sol";
import {IDuelResolver} from "../interfaces/IDuelResolver.sol";
import {Outcome} from "../libraries/Moves.sol";
import {ResolverQueries} from "../libraries/ResolverQueries.sol";
import {Tables} from "../libraries/Tables.sol";
import {Terms} from "../libraries/Terms.sol";
import {Payouts} from "./Payouts.sol";

/// @title Holds the stakes of one-round duels between two named players
contract DuelManager is IDuelManager, Payouts {
    using ResolverQueries for IDuelResolver;

    /// @dev `since` is when the duel was created and, once accepted, when it was accepted.
    struct Duel {
        address player1;
        uint96 stake;
        address player2;
        uint40 since;
        bool accepted;
        bool completed;
        Outcome outcome;
    }

    /// @notice The seconds that the second player has to reveal, after the first.
    uint256 public constant REVEAL_TIMEOUT = Terms.STANDARD_PHASE;

    /// @notice Who may name the resolver, if the constructor did not.
    // solhint-disable-next-line immutable-vars-naming
    address public immutable arbiter;
    /// @notice The contract that takes the moves and judges them. It never changes once it is set.
    IDuelResolver public resolver;
    /// @notice The number of duels ever created, which is also the next id.
    uint96 public duelCounter;
    mapping(uint256 duelId => Duel) private _duels;

    /// @param resolver_ Zero, if the arbiter will call `setResolver`. It may be an address not yet deployed.
    constructor(address arbiter_, address resolver_) {
        if (arbiter_ == address(0) && resolver_ == address(0)) revert InvalidResolver();
        arbiter = arbiter_;
        if (resolver_ != address(0)) _setResolver(resolver_);
    }

    /// @inheritdoc IDuelManager
    function setResolver(address newResolver) external {
        if (msg.sender != arbiter) revert NotArbiter();
        if (address(resolver) != address(0)) revert ResolverAlreadySet();
        if (newResolver.code.length == 0) revert InvalidResolver();
        _setResolver(newResolver);
    }

    /// @inheritdoc IDuelManager
    function createDuel(address opponent) external payable returns (uint256 duelId) {
        // A stake placed earlier would be at the mercy of whichever resolver the arbiter then chose.
        if (address(resolver) == address(0)) revert ResolverNotSet();
        if (msg.value == 0) revert NotEnoughETH();
        if (opponent == msg.sender || opponent == address(0)) revert Tables.InvalidPlayer();
        uint96 stake = Terms.checkStake(msg.value, 1);

        duelId = duelCounter++;
        Duel storage duel = _duels[duelId];
        (duel.player1, duel.stake) = (msg.sender, stake);
        (duel.player2, duel.since) = (opponent, uint40(block.timestamp));
        emit DuelCreated(duelId, msg.sender, opponent, stake);
    }

    /// @inheritdoc IDuelManager
    function acceptDuel(uint256 duelId) external payable {
        Duel storage duel = _running(duelId);
        if (msg.sender != duel.player2) revert Tables.InvalidPlayer();
        if (duel.accepted) revert DuelAlreadyResolved();
        if (msg.value != duel.stake) revert NotEnoughETH();
        uint256 deadline = _deadline(duelId, duel);
        if (block.timestamp > deadline) revert Tables.DeadlinePassed(deadline);

        (duel.accepted, duel.since) = (true, uint40(block.timestamp));
        emit DuelAccepted(duelId, msg.sender);
        resolver.registerPlayers(duelId, duel.player1, msg.sender);
    }

    /// @inheritdoc IDuelManager
    function cancelDuel(uint256 duelId) external {
        Duel storage duel = _running(duelId);
        if (msg.sender != duel.player1) revert Tables.NotCreator();
        if (duel.accepted) revert DuelAlreadyResolved();
        _end(duelId, duel, Outcome.None);
    }

    /// @inheritdoc IDuelManager
    function declareWinner(uint256 duelId) external {
        Duel storage duel = _running(duelId);
        (bool decided, Outcome outcome) = _result(duelId, duel);
        if (!decided) revert DuelNotReady();
        _end(duelId, duel, outcome);
    }

    /// @inheritdoc IDuelManager
    function claimVictoryIfTimeout(uint256 duelId) external {
        Duel storage duel = _running(duelId);
        (bool decided, Outcome outcome) = _result(duelId, duel);
        _end(duelId, duel, decided ? outcome : _timeoutOutcome(duelId, duel));
    }

    /// @inheritdoc IDuelManager
    function duels(
        uint256 duelId
    )
        external
        view
        returns (
            address player1,
            address player2,
            uint256 betAmount,
            bool player1Paid,
            bool player2Paid,
            bool completed,
            address winner
        )
    {
        Duel storage duel = _duels[duelId];
        (player1, player2, betAmount) = (duel.player1, duel.player2, duel.stake);
        (player1Paid, player2Paid, completed) = (betAmount != 0, duel.accepted, duel.completed);
        winner = _winner(duel);
    }

    /// @inheritdoc IDuelManager
    function deadlineOf(uint256 duelId) external view returns (uint256) {
        Duel storage duel = _known(duelId);
        return duel.completed ? 0 : _deadline(duelId, duel);
    }

    /// @inheritdoc IDuelManager
    function outcomeOf(uint256 duelId) external view returns (Outcome) {
        return _known(duelId).outcome;
    }

    function _setResolver(address newResolver) private {
        resolver = IDuelResolver(newResolver);
        emit ResolverSet(newResolver);
    }

    function _end(uint256 duelId, Duel storage duel, Outcome outcome) private {
        (duel.completed, duel.outcome) = (true, outcome);
        address player2 = duel.accepted ? duel.player2 : address(0);
        uint256 pot = _pot(player2, duel.stake);
        if (outcome == Outcome.None) emit DuelCancelled(duelId);
        else emit DuelResolved(duelId, _winner(duel), outcome == Outcome.Draw ? 0 : pot);
        _payPot(outcome, duel.player1, player2, pot);
    }

    function _result(uint256 duelId, Duel storage duel) private view returns (bool decided, Outcome outcome) {
        if (!duel.accepted) return (false, Outcome.None);
        uint256 winner;
        (decided, winner) = resolver.winner(duelId);
        if (winner == 0) outcome = Outcome.Draw;
        else if (winner == uint160(duel.player1)) outcome = Outcome.PlayerA;
        else if (winner == uint160(duel.player2)) outcome = Outcome.PlayerB;
    }

    function _timeoutOutcome(uint256 duelId, Duel storage duel) private view returns (Outcome) {
        uint256 deadline = _deadline(duelId, duel);
        if (block.timestamp <= deadline) revert Tables.DeadlineNotPassed(deadline);
        if (!duel.accepted) return Outcome.None;
        return Tables.forfeit(resolver.revealed(duelId, duel.player1), resolver.revealed(duelId, duel.player2));
    }

    function _deadline(uint256 duelId, Duel storage duel) private view returns (uint256) {
        return duel.accepted ? resolver.deadline(duelId, duel.since) : duel.since + REVEAL_TIMEOUT;
    }

    function _winner(Duel storage duel) private view returns (address) {
        if (duel.outcome == Outcome.PlayerA) return duel.player1;
        return duel.outcome == Outcome.PlayerB ? duel.player2 : address(0);
    }

    function _running(uint256 duelId) private view returns (Duel storage duel) {
        duel = _known(duelId);
        if (duel.completed) revert DuelAlreadyResolved();
    }

    function _known(uint256 duelId) private view returns (Duel storage duel) {
        duel = _duels[duelId];
        if (duel.since == 0) revert UnknownDuel(duelId);
    }
}
