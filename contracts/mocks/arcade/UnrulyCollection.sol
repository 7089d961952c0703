// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";

/// @title A collection that misbehaves on demand when a token is moved
contract UnrulyCollection is ERC721 {
    enum Mischief {
        None,
        Revert,
        BurnGas,
        RevertWithHugeData,
        DoNothing,
        Reenter,
        SpendMuchGas,
        ClaimCallerOwns
    }

    Mischief public mischief;
    address private _reentryTarget;
    bytes private _reentryData;

    event Reentered(bool success, bytes result);

    error Frozen();

    constructor() ERC721("Unruly", "BAD") {}

    function mint(address to, uint256 tokenId) external {
        _mint(to, tokenId);
    }

    function seize(address to, uint256 tokenId) external {
        _update(to, tokenId, address(0));
    }

    function misbehave(Mischief next) external {
        mischief = next;
    }

    function armReentry(address target, bytes calldata payload) external {
        (mischief, _reentryTarget, _reentryData) = (Mischief.Reenter, target, payload);
    }

    function transferFrom(address from, address to, uint256 tokenId) public override {
        if (mischief == Mischief.DoNothing) return;
        if (mischief == Mischief.Revert) revert Frozen();
        if (mischief == Mischief.BurnGas) _spend(type(uint256).max);
        if (mischief == Mischief.SpendMuchGas) _spend(400_000);
        if (mischief == Mischief.RevertWithHugeData) {
            // solhint-disable-next-line no-inline-assembly
            assembly {
                revert(0, 340000)
            }
        }
        if (mischief == Mischief.Reenter) {
            // solhint-disable-next-line avoid-low-level-calls
            (bool success, bytes memory result) = _reentryTarget.call(_reentryData);
            emit Reentered(success, result);
        }
        super.transferFrom(from, to, tokenId);
    }

    function ownerOf(uint256 tokenId) public view override returns (address) {
        // solhint-disable-next-line avoid-tx-origin
        return mischief == Mischief.ClaimCallerOwns ? tx.origin : super.ownerOf(tokenId);
    }

    function _spend(uint256 amount) private view {
        uint256 start = gasleft();
        // solhint-disable-next-line no-empty-blocks
        while (start - gasleft() < amount) {}
    }
}
