// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {SignatureChecker} from "@openzeppelin/contracts/utils/cryptography/SignatureChecker.sol";

/// @title Checks the signature of a key or of a contract
library Signatures {
    /// @dev ECDSA comes first, so that what a key has signed stays valid whatever code it delegates to (EIP-7702).
    function isSignedBy(address signer, bytes32 digest, bytes memory signature) internal view returns (bool) {
        if (signer == address(0)) return false;
        return
            keyOf(digest, signature) == signer ||
            SignatureChecker.isValidERC1271SignatureNow(signer, digest, signature);
    }

    /// @dev Zero for a signature that is malformed or mirrored.
    function keyOf(bytes32 digest, bytes memory signature) internal pure returns (address key) {
        (key, , ) = ECDSA.tryRecover(digest, signature);
    }
}
