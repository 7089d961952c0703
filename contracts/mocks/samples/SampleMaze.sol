// SPDX-License-Identifier: MIT
// solhint-disable one-contract-per-file, no-inline-assembly
pragma solidity ^0.8.28;

// For testing coverage. A comment marks each line that the test leaves out, or runs only in part.
// Offsets in a source map count bytes, so these must not shift the lines below: ✂✂✂✂✂✂✂✂✂✂✂✂✂✂✂✂✂✂✂✂ é

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";

library SampleSums {
    function twice(uint256 value) internal pure returns (uint256 result) {
        assembly {
            result := add(value, value)
            if gt(value, 1000) {
                result := 0 // missed
            }
        }
    }

    // prettier-ignore
    function unused(uint256 value) internal pure returns (uint256) { // missed
        return value + 1; // missed
    }
}

contract SampleRoom {
    uint256 private immutable _SIZE;
    uint256 public visits;

    constructor(uint256 size) {
        _SIZE = size;
    }

    function enter() external {
        visits += _SIZE;
    }

    function enterAsClone() external {
        visits += 2;
    }

    function enterAsDelegate() external {
        visits += 3;
    }
}

contract SampleMaze {
    address public room;

    error Lost();

    modifier below(uint256 turn) {
        if (turn > 100) revert Lost(); // partly
        _;
    }

    function build(uint256 size) external {
        SampleRoom built = new SampleRoom(size);
        built.enter();
        SampleRoom(Clones.clone(address(built))).enterAsClone();
        room = address(built);
    }

    /// @dev The optimiser would merge the three reverts into one.
    function walk(uint256 turn) external below(turn) {
        if (turn == 1) {
            revert Lost();
        }
        if (turn == 2) {
            revert Lost(); // missed
        }
        if (turn == 3) {
            revert Lost();
        }
        for (uint256 step = 0; step < turn; ++step) {
            if (step == 0) {
                continue;
            }
            if (step == 50) {
                break; // missed
            }
        }
        try this.look(turn) {
            room = msg.sender; // missed
        } catch {
            room = address(0);
        }
    }

    function look(uint256 distance) external pure returns (uint256) {
        if (distance > 3) revert Lost();
        return SampleSums.twice(distance);
    }
}
