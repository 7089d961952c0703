// SPDX-License-Identifier: MIT
// solhint-disable one-contract-per-file, immutable-vars-naming
pragma solidity ^0.8.28;

/// @notice A library that must be linked.
library PlanMath {
    function twice(uint256 amount) external pure returns (uint256) {
        return 2 * amount;
    }
}

/// @notice A library that links another.
library PlanPrices {
    function fourfold(uint256 amount) external pure returns (uint256) {
        return PlanMath.twice(PlanMath.twice(amount));
    }
}

/// @notice Has wiring to set, and a call that must not be repeated.
contract PlanToken {
    address public immutable owner;
    address public minter;
    uint256 public supply;

    error NoOwner();
    error NotOwner(address caller);

    constructor(address owner_) {
        if (owner_ == address(0)) revert NoOwner();
        owner = owner_;
    }

    function setMinter(address newMinter) external {
        if (msg.sender != owner) revert NotOwner(msg.sender);
        minter = newMinter;
    }

    function mint(uint256 amount) external {
        supply += amount;
    }
}

/// @notice Its constructor calls an earlier contract, and it links both libraries.
contract PlanShop {
    address public owner;

    constructor(PlanToken token) payable {
        owner = token.owner();
    }

    function price(uint256 amount) external pure returns (uint256) {
        return PlanPrices.fourfold(amount) + PlanMath.twice(amount);
    }
}

/// @notice Keeps its deployer in one of the ways that constructors do. Any other way keeps nothing of it.
contract PlanClaimant {
    address public immutable fixedOwner;
    uint64 public createdAt = uint64(block.timestamp);
    address public owner;
    mapping(address account => uint256) public balances;

    event Created(address sender);

    constructor(uint8 way) {
        emit Created(msg.sender);
        fixedOwner = way == 0 ? msg.sender : address(0);
        // solhint-disable-next-line avoid-tx-origin
        owner = way == 1 ? msg.sender : tx.origin;
        if (way == 2) balances[msg.sender] = 100;
        if (way == 3) {
            bytes32 slot = keccak256("a namespace that nobody could guess");
            // solhint-disable-next-line no-inline-assembly
            assembly {
                sstore(slot, caller())
            }
        }
    }
}
