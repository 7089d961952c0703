// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

interface Vm {
    function prank(address sender) external;
    function deal(address account, uint256 balance) external;
    function envBytes(string calldata name) external view returns (bytes memory);
    function toString(bytes32 value) external pure returns (string memory);
}

interface Game {
    function register(uint256 gameId) external payable returns (uint256, uint256);
    function play(bytes32 commitment) external returns (bool);
    function reveal(string calldata move) external returns (uint8);
    function getOutcome() external returns (uint8);
}

/// @title The property of FuzzSuite.cs for forge, on the same bytecode
contract GameProperty {
    Vm private constant VM = Vm(address(uint160(uint256(keccak256("hevm cheat code")))));
    address private constant ALICE = address(0xa11ce);
    address private constant BOB = address(0xb0b);

    Game private _game;

    function setUp() external {
        bytes memory code = VM.envBytes("GAME_BYTECODE");
        address game;
        assembly {
            game := create(0, add(code, 32), mload(code))
        }
        _game = Game(game);
        VM.deal(ALICE, 10_000 ether);
        VM.deal(BOB, 10_000 ether);
    }

    function testWinnerIsPaid(uint256 stake, uint8 a, uint8 b, bytes32 salt) external {
        (stake, a, b) = (0.01 ether + (stake % 100 ether), a % 3, b % 3);
        string memory text = VM.toString(salt);
        string memory moveA = string(abi.encodePacked(uint8(bytes1("1")) + a, "-", text));
        string memory moveB = string(abi.encodePacked(uint8(bytes1("1")) + b, "-", text, "b"));
        (bytes32 hashA, bytes32 hashB) = (sha256(bytes(moveA)), sha256(bytes(moveB)));

        VM.prank(ALICE);
        _game.register{value: stake}(0);
        VM.prank(BOB);
        _game.register{value: stake}(0);
        VM.prank(ALICE);
        _game.play(hashA);
        VM.prank(BOB);
        _game.play(hashB);
        VM.prank(ALICE);
        _game.reveal(moveA);
        VM.prank(BOB);
        _game.reveal(moveB);
        VM.prank(ALICE);
        _game.getOutcome();

        uint256 share = a == b ? stake : (a == (b + 1) % 3 ? 2 * stake : 0);
        assert(BOB.balance == 10_000 ether + stake - share);
    }
}
