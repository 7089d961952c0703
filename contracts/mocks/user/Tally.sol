// SPDX-License-Identifier: MIT
// solhint-disable one-contract-per-file
pragma solidity ^0.8.28;

library TallySums {
    function add(uint256 a, uint256 b) external pure returns (uint256) {
        return a + b;
    }
}

library TallyRows {
    struct Item {
        uint256 id;
        uint256 count;
    }

    function total(Item[][] calldata rows) external pure returns (uint256 sum) {
        for (uint256 i; i < rows.length; ++i) {
            for (uint256 j; j < rows[i].length; ++j) sum = TallySums.add(sum, rows[i][j].count);
        }
    }
}

/// @title Has what a generator of bindings finds hard: a library that links another, and rare kinds of parameter
contract Tally {
    enum Mode {
        Off,
        On
    }

    event Noted(TallyRows.Item indexed item, bytes indexed label, uint256 nonce, Mode mode);

    error TooHigh(uint256 value);

    function note(TallyRows.Item calldata item, bytes calldata label, uint256 nonce, Mode mode) external {
        emit Noted(item, label, nonce, mode);
    }

    function total(TallyRows.Item[][] calldata rows) external pure returns (uint256) {
        return TallyRows.total(rows);
    }

    function check(uint256 value) external pure {
        if (value > 9) revert TooHigh(value);
    }
}
