// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {DecisionTrail} from "./DecisionTrail.sol";

/// @title Deploys one `DecisionTrail` with CREATE2
/// @notice Its address then proves which constructor ran, to a verifier whose node keeps no history.
contract DecisionTrailFactory {
    /// @notice The contract that this one deployed.
    DecisionTrail public decisionTrail = new DecisionTrail{salt: 0}();
}
