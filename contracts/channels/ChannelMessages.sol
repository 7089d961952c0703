// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {EIP712} from "solady/src/utils/EIP712.sol";
import {IMatchChannel} from "../interfaces/IMatchChannel.sol";

/// @title The EIP-712 messages of a match channel
abstract contract ChannelMessages is EIP712 {
    bytes32 private constant MOVE_TYPE = keccak256(
        "Move(uint256 channelId,uint16 turn,address player,uint8 move,bytes32 salt)"
    );
    bytes32 private constant TURN_TYPE = keccak256(
        "Turn(uint256 channelId,uint16 turn,address player,uint16 scoreA,uint16 scoreB,bytes32 commitA,bytes32 commitB)"
    );

    function _commitmentOf(
        uint256 channelId,
        uint16 turn,
        address player,
        IMatchChannel.Opening calldata opening
    ) internal view returns (bytes32) {
        return _hashTypedData(keccak256(abi.encode(MOVE_TYPE, channelId, turn, player, opening.move, opening.salt)));
    }

    /// @dev Never asks the signer's code, which could later disown a signature. A malformed or mirrored one reverts.
    function _signerOf(
        uint256 channelId,
        IMatchChannel.SignedTurn calldata signed,
        address player,
        bytes calldata signature
    ) internal view returns (address) {
        bytes memory message = abi.encode(
            TURN_TYPE,
            channelId,
            signed.turn,
            player,
            signed.scoreA,
            signed.scoreB,
            signed.commitA,
            signed.commitB
        );
        return ECDSA.recoverCalldata(_hashTypedData(keccak256(message)), signature);
    }

    function _domainNameAndVersion() internal pure override returns (string memory name, string memory version) {
        return ("MatchChannel", "1");
    }

    /// @dev Keeps the domain out of immutables, which a client's comparison of the deployed code cannot vouch for.
    function _domainNameAndVersionMayChange() internal pure override returns (bool) {
        return true;
    }
}
