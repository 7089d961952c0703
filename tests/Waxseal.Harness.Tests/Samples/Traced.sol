// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

// For testing stack traces, console.log and events. The tests find lines by the comments at their ends. ✂ é

import {console} from "hardhat/console.sol";

error Refused();

library Sums {
    function share(uint256 total, uint256 parts) internal pure returns (uint256) {
        return total / parts; // divides
    }
}

contract Inner {
    uint256 private immutable _LIMIT;

    constructor(uint256 limit) {
        require(limit != 0, "no limit"); // constructor
        _LIMIT = limit;
    }

    // prettier-ignore
    function split(uint256 parts) external view returns (uint256) { // splits
        return Sums.share(_LIMIT, parts) + Sums.share(7, parts + 1); // shares
    }
}

contract Outer {
    Inner private _inner = new Inner(100);
    uint256 public last;

    modifier small(uint256 number) {
        if (number > 1000) revert Refused(); // modifier
        _;
    }

    // prettier-ignore
    function run(uint256 number) external small(number) { // runs
        if (number == 1) {
            revert Refused(); // first
        }
        if (number == 2) {
            revert Refused(); // second
        }
        require(number != 3, "three"); // requires
        assert(number != 4); // asserts
        _store(number); // stores
    }

    function build(uint256 limit) external {
        _inner = new Inner(limit); // creates
    }

    function swallow(uint256 number) external view {
        try _inner.split(number) {} catch {
            revert("swallowed"); // swallows
        }
    }

    function _store(uint256 number) private {
        last = _inner.split(number); // calls
    }
}

contract Talker {
    function talk(uint256 number) external view {
        console.log("%s has %d, or 100%%", "alice", number, true);
        console.log(msg.sender);
        console.logInt(-5);
        console.logBytes2(0xbeef);
        // Foundry's older library hashes "uint", and both have these formats.
        (bool sent, ) = address(0x636F6e736F6c652e6c6f67).staticcall(
            abi.encodeWithSignature("log(string,uint,uint,uint)", "%x %18e %e \x1b", 255, 1.5 ether, 1200)
        );
        sent = number != 0;
        require(sent, "zero");
    }
}

contract Bell {
    struct Pair {
        uint256 number;
        string text;
    }

    event Rang(uint256 times) anonymous;
    event Struck(address indexed by) anonymous;
    event Hit(address indexed by) anonymous;
    event Stored(bytes indexed label, string indexed title, uint256 row);
    event Listed(uint256[] indexed numbers, Pair indexed pair, string[2] indexed words);

    function ring(uint256 which) external {
        if (which == 0) emit Rang(2);
        if (which == 1) emit Struck(msg.sender);
        if (which == 2) emit Stored(hex"0102", unicode"é", 1);
        uint256[] memory numbers = new uint256[](2);
        numbers[1] = 9;
        if (which == 3) emit Listed(numbers, Pair(7, "seven"), ["a", "b"]);
    }
}
