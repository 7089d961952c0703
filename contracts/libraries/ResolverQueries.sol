// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LibCall} from "solady/src/utils/LibCall.sol";
import {IDuelClock} from "../interfaces/IDuelClock.sol";
import {IDuelManager} from "../interfaces/IDuelManager.sol";
import {IDuelResolver} from "../interfaces/IDuelResolver.sol";
import {Terms} from "./Terms.sol";

/// @title Reads a duel's resolver without trusting it to answer, or to answer briefly
library ResolverQueries {
    uint256 private constant QUERY_GAS = 200_000;
    /// @dev What a caller must still have for the resolver to get all of `QUERY_GAS`: a call keeps back 1/64.
    uint256 private constant FAIR_GAS = 210_000;
    uint256 private constant PHASE = Terms.STANDARD_PHASE;

    /// @dev The winner is a whole word, so that an answer with stray high bits matches neither player.
    function winner(IDuelResolver resolver, uint256 duelId) internal view returns (bool answered, uint256 word) {
        return _ask(resolver, abi.encodeCall(IDuelResolver.resolveDuel, duelId));
    }

    function revealed(IDuelResolver resolver, uint256 duelId, address player) internal view returns (bool) {
        (, uint256 word) = _ask(resolver, abi.encodeCall(IDuelResolver.hasRevealed, (duelId, player)));
        return word == 1;
    }

    /// @notice The current phase's last second, never later than three phases after `acceptedAt`.
    function deadline(IDuelResolver resolver, uint256 duelId, uint256 acceptedAt) internal view returns (uint256) {
        uint256 lastFirstReveal = acceptedAt + 2 * PHASE;
        (, uint256 stated) = _ask(resolver, abi.encodeCall(IDuelClock.deadlineOf, duelId));
        if (stated != 0 && stated <= lastFirstReveal + PHASE) return stated;

        (, uint256 firstReveal) = _ask(resolver, abi.encodeCall(IDuelResolver.firstRevealTimestamp, duelId));
        if (firstReveal == 0) return lastFirstReveal;
        return (firstReveal < lastFirstReveal ? firstReveal : lastFirstReveal) + PHASE;
    }

    function _ask(IDuelResolver resolver, bytes memory question) private view returns (bool answered, uint256 word) {
        uint256 gasBefore = gasleft();
        (bool success, , bytes memory reply) = LibCall.tryStaticCall(address(resolver), QUERY_GAS, 32, question);
        if (success && reply.length == 32) return (true, uint256(bytes32(reply)));
        // Otherwise a loser could starve an honest resolver of gas, and turn the loss into a refund.
        if (gasBefore < FAIR_GAS) revert IDuelManager.NotEnoughGas();
    }
}
