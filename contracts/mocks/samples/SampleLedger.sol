// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Balances, kept in each of the ways that tokens keep them
contract SampleLedger {
    enum Layout {
        Packed,
        Hashed,
        Shares,
        Elsewhere,
        Computed
    }

    struct Account {
        uint32 nonce;
        uint96 balance;
        bool frozen;
    }

    Layout private immutable LAYOUT;
    SampleLedger private immutable STORE;

    mapping(address account => Account) public accounts;
    mapping(bytes32 key => uint256) private _words;
    uint256 private _rate = 1.5e18;

    constructor(Layout kind, SampleLedger store) {
        (LAYOUT, STORE) = (kind, store);
        accounts[msg.sender] = Account(7, 5, true);
    }

    function balanceOf(address account) external view returns (uint256) {
        if (LAYOUT == Layout.Packed) return accounts[account].balance;
        if (LAYOUT == Layout.Elsewhere) return STORE.balanceOf(account);
        if (LAYOUT == Layout.Computed) return account.balance;
        uint256 word = _words[keccak256(abi.encodePacked("balance", account))];
        return LAYOUT == Layout.Shares ? (word * _rate) / 1e18 : word;
    }
}
