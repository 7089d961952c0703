// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {EfficientHashLib} from "solady/src/utils/EfficientHashLib.sol";
import {EIP712} from "solady/src/utils/EIP712.sol";
import {IMatchChannel} from "../interfaces/IMatchChannel.sol";

/// @title The EIP-712 messages of a match channel
abstract contract ChannelMessages is EIP712 {
    uint256 private constant MOVE_TYPE = uint256(
        keccak256("Move(uint256 channelId,uint16 turn,address player,uint8 move,bytes32 salt)")
    );
    uint256 private constant TURN_TYPE = uint256(
        keccak256(
            "Turn(uint256 channelId,uint16 turn,address player,"
            "uint16 scoreA,uint16 scoreB,bytes32 commitA,bytes32 commitB)"
        )
    );

    function _commitmentOf(
        uint256 channelId,
        uint16 turn,
        address player,
        IMatchChannel.Opening calldata opening
    ) internal view returns (bytes32) {
        return
            _hashTypedData(
                EfficientHashLib.hash(MOVE_TYPE, channelId, turn, uint160(player), opening.move, uint256(opening.salt))
            );
    }

    /// @dev Never asks the signer's code, which could later disown a signature. A malformed or mirrored one reverts.
    function _signerOf(
        uint256 channelId,
        IMatchChannel.SignedTurn calldata signed,
        address player,
        bytes calldata signature
    ) internal view returns (address) {
        bytes32 message = EfficientHashLib.hash(
            TURN_TYPE,
            channelId,
            signed.turn,
            uint160(player),
            signed.scoreA,
            signed.scoreB,
            uint256(signed.commitA),
            uint256(signed.commitB)
        );
        return ECDSA.recoverCalldata(_hashTypedData(message), signature);
    }

    function _domainNameAndVersion() internal pure override returns (string memory name, string memory version) {
        return ("MatchChannel", "1");
    }
}
