using System.Text.Json.Nodes;

namespace Waxseal.Contracts.Tests.Games;

/// <summary>
/// A program written for a replaced contract must find the same calls, result shapes, events and errors.
/// </summary>
public sealed class PeerAbiTests
{
    // Integers of any width, and enums, all travel as one word, so results are compared as words.
    private const string Game = """
        BET_MIN() word; REVEAL_TIMEOUT() word; register(uint256) payable word,word; play(bytes32) bool;
        reveal(string) word; getOutcome() word; whoAmI() word; getMyActiveGameId() word; bothPlayed() bool;
        bothRevealed() bool; playerARevealed() bool; playerBRevealed() bool; revealTimeLeft() int256;
        getLastWinner() word; getGameDetails(uint256) address,address,word,word,bool;
        getPastGame(uint256) address,address,word,word; getActiveGameIds() word[]; getPastGamesCount() word;
        getContractBalance() word
        """;

    private const string DuelManager = """
        createDuel(address) payable word; acceptDuel(uint256) payable; declareWinner(uint256);
        claimVictoryIfTimeout(uint256); setResolver(address);
        duels(uint256) address,address,word,bool,bool,bool,address;
        duelCounter() word; arbiter() address; resolver() address; REVEAL_TIMEOUT() word;
        DuelCreated(*uint256,*address,*address,uint256); DuelAccepted(*uint256,*address);
        DuelResolved(*uint256,*address,uint256); NotEnoughETH(); InvalidPlayer(); DuelAlreadyResolved()
        """;

    private const string DuelResolver = """
        registerPlayers(uint256,address,address); commitMove(uint256,bytes32); revealMove(uint256,string,string);
        resolveDuel(uint256) address; getPlayers(uint256) address[2]; hasRevealed(uint256,address) bool;
        firstRevealTimestamp(uint256) word; manager() address; duelPlayers(uint256,uint256) address;
        duelCommits(uint256,address) bytes32,bool,word; MoveCommitted(*uint256,*address);
        MoveRevealed(*uint256,*address,uint8); NotRegisteredPlayer(); AlreadyRegistered(); AlreadyCommitted();
        AlreadyRevealed(); InvalidCommit(); InvalidMove(); NotBothRevealed()
        """;

    private const string Match = """
        createGameWithEth(uint256,uint256) payable word; createGameWithToken(uint256,uint256) word;
        joinGameWithEth(uint256) payable; joinGameWithToken(uint256); commitMove(uint256,bytes32);
        revealMove(uint256,uint8,bytes32); timeoutReveal(uint256); cancelGame(uint256); timeoutJoin(uint256);
        setJoinTimeout(uint256); setAdmin(address); withdrawFees(uint256);
        games(uint256) address,address,word,word,word,word,word,word,word,bytes32,bytes32,word,word,word,word,word;
        canTimeoutReveal(uint256) bool,address; canTimeoutJoin(uint256) bool; gameCounter() word;
        accumulatedFees() word;
        joinTimeout() word; minBet() word; PROTOCOL_FEE_PERCENT() word; winningToken() address; adminAddress() address;
        owner() address; tokenOwner() address; GameCreated(*uint256,*address,uint256,uint256);
        PlayerJoined(*uint256,*address); GameFinished(*uint256,address,uint256); GameCancelled(*uint256);
        MoveCommitted(*uint256,*address,uint256); MoveRevealed(*uint256,*address,uint8,uint256);
        TurnCompleted(*uint256,address,uint256); JoinTimeoutUpdated(uint256,uint256); FeeCollected(uint256,uint256);
        FeeWithdrawn(*address,uint256)
        """;

    private const string Token = "burn(uint256); burnFrom(address,uint256); mint(address,uint256); owner() address";

    [TestCase("Game", Game, TestName = "Game_OffersAllThatItsPeerDoes")]
    [TestCase("DuelManager", DuelManager, TestName = "DuelManager_OffersAllThatItsPeerDoes")]
    [TestCase("DuelResolver", DuelResolver, TestName = "DuelResolver_OffersAllThatItsPeerDoes")]
    [TestCase("RockPaperScissors", Match, TestName = "RockPaperScissors_OffersAllThatItsPeerDoes")]
    [TestCase("WinningToken", Token, TestName = "WinningToken_OffersAllThatItsPeerDoes")]
    public void OffersAllThatItsPeerDoes(string contract, string peer)
    {
        var artifact = File.ReadAllText(Repository.PathOf($"generated/Waxseal.Contracts/artifacts/{contract}.json"));
        var ours =
            JsonNode.Parse(artifact)!["abi"]!.AsArray().Where(entry => entry!["name"] is not null).Select(Describe!);

        peer.Split(';', StringSplitOptions.TrimEntries).ShouldBeSubsetOf(ours);
    }

    private static string Describe(JsonNode entry)
    {
        var inputs = entry["inputs"]!.AsArray()
            .Select(input => $"{((bool?)input!["indexed"] == true ? "*" : "")}{input["type"]}");
        var payable = (string?)entry["stateMutability"] == "payable" ? " payable" : "";
        return $"{entry["name"]}({string.Join(',', inputs)}){payable} {Shape(entry["outputs"])}".TrimEnd();
    }

    private static string Shape(JsonNode? values) => string.Join(',', (values?.AsArray() ?? []).Select(value =>
        (string)value!["type"]! switch
        {
            "tuple" => Shape(value["components"]),
            "uint256[]" => "word[]",
            var type => type.StartsWith("uint", StringComparison.Ordinal) ? "word" : type,
        }));
}
