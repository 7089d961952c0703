// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title A resolver that accepts every duel, and answers each question as a test has scripted it
contract ScriptedResolver {
    /// @dev `Costly` spends 150,000 gas before it answers, as an elaborate honest resolver might.
    enum Conduct {
        Revert,
        Answer,
        BurnGas,
        Silence,
        Flood,
        Costly
    }

    struct Script {
        Conduct conduct;
        uint256 answer;
    }

    mapping(bytes32 question => Script) private _scripts;

    error Unscripted();

    // solhint-disable-next-line payable-fallback, no-complex-fallback
    fallback(bytes calldata question) external returns (bytes memory) {
        Script memory next = _scripts[keccak256(question)];
        if (next.conduct == Conduct.Revert) revert Unscripted();
        if (next.conduct == Conduct.Silence) return "";
        if (next.conduct == Conduct.Flood) return abi.encode(next.answer, new bytes(60_000));
        uint256 cost = next.conduct == Conduct.Answer ? 0 : (next.conduct == Conduct.Costly ? 150_000 : 1e9);
        uint256 gasAtStart = gasleft();
        // solhint-disable-next-line no-empty-blocks
        while (gasAtStart - gasleft() < cost) {}
        return abi.encode(next.answer);
    }

    function script(bytes calldata question, Conduct conduct, uint256 answer) external {
        _scripts[keccak256(question)] = Script(conduct, answer);
    }

    // solhint-disable-next-line no-empty-blocks
    function registerPlayers(uint256, address, address) external {}
}
