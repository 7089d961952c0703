using System.Numerics;
using Nethereum.ABI;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Arcade;
using Waxseal.Client.Channels;
using Waxseal.Client.Wagers;
using Waxseal.Harness;
using Waxseal.Primitives;
using Arc = Waxseal.Contracts.Arcade.ContractDefinition;
using Channel = Waxseal.Contracts.MatchChannel.ContractDefinition;
using Duel = Waxseal.Contracts.DuelManager.ContractDefinition;
using Erc20 = Nethereum.Contracts.Standards.ERC20.ContractDefinition;
using Game = Waxseal.Contracts.Game.ContractDefinition;
using Match = Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Resolver = Waxseal.Contracts.DuelResolver.ContractDefinition;
using Wager = Waxseal.Contracts.Wager.ContractDefinition;

namespace Waxseal.Client.Tests.Indexing;

// Plays by the contracts' own calls. What can end only after a deadline is put off until later.
internal sealed partial class EveryEndingTests
{
    private const string Matches = "RockPaperScissors", Channels = "MatchChannel";
    private static readonly BigInteger Stake = Ether(0.01m) + 7;

    private readonly List<Func<Task>> _later = [];

    private static BigInteger IdIn<TEvent>(TransactionReceipt receipt)
        where TEvent : IEventDTO, new() =>
        Hash32.Parse($"{receipt.DecodeAllEvents<TEvent>()[0].Log.Topics[1]}").ToNumber();

    private void Later<TFunction>(string contract, TFunction call)
        where TFunction : FunctionMessage, new() => _later.Add(() => SendAsync(Deployer, contract, call));

    // Alice and Bob commit and then reveal, as far as a number of steps.
    private async Task TurnAsync(
        Move alices,
        Move bobs,
        int steps,
        Func<TestAccount, SealedMove, Task> commit,
        Func<TestAccount, SealedMove, Task> reveal)
    {
        var (a, b) = (SealedMove.Create(alices), SealedMove.Create(bobs));
        Func<Task>[] all = [() => commit(Alice, a), () => commit(Bob, b), () => reveal(Bob, b), () => reveal(Alice, a)];
        foreach (var step in all.Take(steps))
            await step();
    }

    private async Task PlayGamesAsync()
    {
        await RegisterAsync(Alice);
        await SendAsync(Alice, "Game", new Game.PlayFunction { EncrMove = Keccak256.HashText("early") });
        await SendAsync(Alice, "Game", new Game.CancelFunction());
        foreach (var (bobs, steps) in new[] { (Move.Scissors, 4), (Move.Rock, 4), (Move.Scissors, 3) })
        {
            var id = IdIn<Game.GameCreatedEventDTO>(await RegisterAsync(Alice));
            var settle = new Game.SettleFunction { GameId = id };
            await RegisterAsync(Bob);
            await TurnAsync(
                Move.Rock,
                bobs,
                steps,
                (who, move) => SendAsync(who, "Game", new Game.PlayFunction { EncrMove = move.GameCommitment() }),
                (who, move) => SendAsync(who, "Game", new Game.RevealFunction { ClearMove = move.GameReveal() }));
            if (steps == 4)
                await SendAsync(Carol, "Game", settle);
            else
                Later("Game", settle);
        }

        await RegisterAsync(Carol);

        Task<TransactionReceipt> RegisterAsync(TestAccount who) =>
            SendAsync(who, "Game", new Game.RegisterFunction { AmountToSend = Stake });
    }

    private async Task PlayDuelsAsync()
    {
        const string Manager = "DuelManager", Moves = "DuelResolver";
        await SendAsync(Alice, Manager, new Duel.CancelDuelFunction { DuelId = await CreateAsync() });
        await CreateAsync();
        foreach (var (bobs, steps) in new[] { (Move.Scissors, 4), (Move.Rock, 4), (Move.Paper, 3), (Move.Rock, 1) })
        {
            var id = await CreateAsync();
            await SendAsync(Bob, Manager, new Duel.AcceptDuelFunction { DuelId = id, AmountToSend = Stake });
            await TurnAsync(
                Move.Rock,
                bobs,
                steps,
                (who, move) => SendAsync(
                    who, Moves, new Resolver.CommitMoveFunction { DuelId = id, Hash = move.DuelCommitment() }),
                (who, move) => SendAsync(who, Moves, new Resolver.RevealMoveFunction
                {
                    DuelId = id,
                    Move = move.DuelReveal().Move,
                    Salt = move.DuelReveal().Salt,
                }));
            Later(Manager, new Duel.ClaimVictoryIfTimeoutFunction { DuelId = id });
        }

        async Task<BigInteger> CreateAsync() => IdIn<Duel.DuelCreatedEventDTO>(await SendAsync(
            Alice, Manager, new Duel.CreateDuelFunction { Opponent = Bob.Address, AmountToSend = Stake }));
    }

    private async Task PlayMatchesAsync()
    {
        await SendAsync(Alice, Matches, new Match.CancelGameFunction { GameId = await CreateAsync(1, false) });
        await CreateAsync(5, false);
        await PlayAsync(await CreateAsync(1, true), Move.Rock, 4);
        await PlayAsync(await CreateAsync(1, true), Move.Paper, 4);
        var id = await CreateAsync(3, true);
        await PlayAsync(id, Move.Scissors, 4);
        await PlayAsync(id, Move.Scissors, 4);
        id = await CreateAsync(3, true);
        await PlayAsync(id, Move.Paper, 4);
        await PlayAsync(id, Move.Rock, 1);
        Later(Matches, new Match.TimeoutRevealFunction { GameId = id });

        // Each has won a token by now.
        _prize = Address.Parse(await Alice.Web3.Eth.GetContractQueryHandler<Match.WinningTokenFunction>()
            .QueryAsync<string>(AddressOf(Matches), new()));
        foreach (var who in new[] { Alice, Bob })
            await SendAsync(who, _prize, new Erc20.ApproveFunction { Spender = AddressOf(Matches), Value = 1 });
        id = IdIn<Match.GameCreatedEventDTO>(await SendAsync(
            Alice, Matches, new Match.CreateGameWithTokenFunction { TotalTurns = 1, TimeoutInterval = 700 }));
        await SendAsync(Bob, Matches, new Match.JoinGameWithTokenFunction { GameId = id });
        await PlayAsync(id, Move.Paper, 4);

        async Task<BigInteger> CreateAsync(int turns, bool isJoined)
        {
            var made = IdIn<Match.GameCreatedEventDTO>(await SendAsync<Match.CreateGameWithEthFunction>(
                Alice, Matches, new() { TotalTurns = turns, TimeoutInterval = 900, AmountToSend = Stake }));
            var join = new Match.JoinGameWithEthFunction { GameId = made, AmountToSend = Stake };
            if (isJoined)
                await SendAsync(Bob, Matches, join);
            return made;
        }

        Task PlayAsync(BigInteger game, Move bobs, int steps) => TurnAsync(
            Move.Rock,
            bobs,
            steps,
            (who, move) => SendAsync(
                who, Matches, new Match.CommitMoveFunction { GameId = game, CommitHash = move.MatchCommitment() }),
            (who, move) => SendAsync<Match.RevealMoveFunction>(
                who, Matches, new() { GameId = game, Move = (byte)move.Move, Salt = move.Salt }));
    }

    private async Task PlayChannelsAsync()
    {
        var (rock, paper) = (SealedMove.Create(Move.Rock), SealedMove.Create(Move.Paper));
        await SendAsync(Alice, Channels, new Channel.CancelFunction { ChannelId = await OpenAsync(false) });
        var id = await OpenAsync(true);
        await SendAsync(Carol, Channels, new Channel.SettleFunction
        {
            ChannelId = id,
            Signed = Sign(new(4, 1, 2)),
            OpeningA = Opening(rock),
            OpeningB = Opening(paper),
        });

        id = await OpenAsync(true);
        await SendAsync(Alice, Channels, new Channel.DisputeFunction { ChannelId = id, Signed = Sign(new(3, 2, 0)) });
        await RevealAsync(Alice, rock);
        await RevealAsync(Bob, paper);
        await TurnAsync(Move.Paper, Move.Rock, 4, (who, move) => CommitAsync(who, move, 4), RevealAsync);

        id = await OpenAsync(true);
        await TurnAsync(Move.Paper, Move.Rock, 3, (who, move) => CommitAsync(who, move, 1), RevealAsync);
        Later(Channels, new Channel.ClaimTimeoutFunction { ChannelId = id });
        await OpenAsync(true);

        ChannelDomain Domain() => new(Node.ChainId, AddressOf(Channels), (long)id);

        static Channel.Opening Opening(SealedMove move) => new() { Move = (byte)move.Move, Salt = move.Salt };

        Task RevealAsync(TestAccount who, SealedMove move) =>
            SendAsync(who, Channels, new Channel.RevealFunction { ChannelId = id, Opening = Opening(move) });

        Task CommitAsync(TestAccount who, SealedMove move, ushort turn) => SendAsync<Channel.CommitFunction>(
            who, Channels, new() { ChannelId = id, Turn = turn, Commitment = Domain().Commitment(turn, At(who), move) });

        Channel.SignedTurn Sign(TurnRecord turn)
        {
            var pair = (Domain().Commitment(turn.Number, At(Alice), rock),
                Domain().Commitment(turn.Number, At(Bob), paper));
            return new()
            {
                Turn = (ushort)turn.Number,
                ScoreA = (ushort)turn.ScoreA,
                ScoreB = (ushort)turn.ScoreB,
                CommitA = pair.Item1,
                CommitB = pair.Item2,
                SignatureA = PrivateKey.Parse(Alice.PrivateKey).Sign(Domain().Turn(turn, At(Alice), pair)),
                SignatureB = PrivateKey.Parse(Bob.PrivateKey).Sign(Domain().Turn(turn, At(Bob), pair)),
            };
        }

        async Task<BigInteger> OpenAsync(bool isJoined)
        {
            var made = IdIn<Channel.ChannelOpenedEventDTO>(await SendAsync<Channel.OpenFunction>(
                Alice,
                Channels,
                new() { TotalTurns = 5, PhaseSeconds = 800, Key = Alice.Address, AmountToSend = Stake }));
            var join = new Channel.JoinFunction
            {
                ChannelId = made,
                Host = Alice.Address,
                HostKey = Alice.Address,
                TotalTurns = 5,
                PhaseSeconds = 800,
                Key = Bob.Address,
                AmountToSend = Stake,
            };
            if (isJoined)
                await SendAsync(Bob, Channels, join);
            return made;
        }
    }

    private async Task PlayWagersAsync()
    {
        const uint Rock = 1, Paper = 2, Scissors = 3;
        var (salt, slot) = (Salt.Generate(), 0L);
        _token = await HostileToken.DeployAsync(Node, TokenBehavior.RefuseAllowanceChange, decimals: 6);
        foreach (var who in new[] { Alice, Bob })
        {
            await _token.MintAsync(who, 10 * Stake);
            await _token.ApproveAsync(who, AddressOf("Wager"));
        }

        // Rules that are no contract give no verdict.
        var rules = AddressOf("RockPaperScissorsRules");
        foreach (var (move, judge) in new[] { (Scissors, rules), (Paper, rules), (Rock, rules), (Rock, At(Dave)) })
        {
            var terms = await OpenAsync(move == Scissors, At(Bob), judge);
            await SendAsync(
                Bob, "Wager", new Wager.JoinFunction { Terms = terms, Move = move, AmountToSend = EthOf(terms) });
            var reveal = new Wager.RevealFunction { Terms = terms, Move = Rock, Salt = salt, Gas = 600_000 };
            await SendAsync(Alice, "Wager", reveal);
        }

        foreach (var moves in new[] { true, false })
        {
            var terms = await OpenAsync(false, null, rules);
            await SendAsync(Bob, "Wager", new Wager.SitFunction { Terms = terms, AmountToSend = Stake });
            terms.Guest = Bob.Address;
            if (moves)
                await SendAsync(Bob, "Wager", new Wager.PlayFunction { Terms = terms, Move = Scissors });
            Later("Wager", new Wager.SettleFunction { Terms = terms });
        }

        var withdrawn = await OpenAsync(false, At(Carol), rules);
        await SendAsync(Alice, "Wager", new Wager.CancelFunction { Terms = withdrawn });
        Later("Wager", new Wager.SettleFunction { Terms = withdrawn });
        await OpenAsync(true, null, rules);

        static BigInteger EthOf(Wager.WagerTerms terms) => Address.Zero == terms.Token ? Stake : 0;

        async Task<Wager.WagerTerms> OpenAsync(bool inToken, Address? guest, Address judge)
        {
            var round = (slot++ << 24) | 1;
            var terms = new WagerTerms(
                Node.ChainId,
                AddressOf("Wager"),
                At(Alice),
                guest,
                inToken ? Address.Parse(_token.Address) : (Address?)null,
                judge,
                Stake,
                Seal("Wager", round, Alice, Rock, salt),
                round,
                TimeSpan.FromMinutes(15));
            _offers[terms.Id] = terms;
            var open = new Wager.OpenFunction { Terms = terms.ToAbi(), Lifetime = 86_000 };
            open.AmountToSend = EthOf(open.Terms);
            await SendAsync(Alice, "Wager", open);
            return terms.ToAbi();
        }
    }

    private async Task PlayArcadeAsync()
    {
        var (alice, bob) = (new ArcadeClient(await ConnectAsync(Alice)), new ArcadeClient(await ConnectAsync(Bob)));
        var (alices, bobs) = (await alice.MintAsync(), await bob.MintAsync());
        await SendAsync(Alice, "Arcade", new Arc.AbandonFunction { MatchId = await alice.ChallengeAsync(alices) });
        var house = await alice.ChallengeHouseAsync(alices, Move.Rock);
        await Node.MineAsync(2);
        await SendAsync(Carol, "Arcade", new Arc.SettleFunction { MatchId = house });
        foreach (var (move, steps) in new[] { (Move.Scissors, 4), (Move.Rock, 4), (Move.Scissors, 3) })
        {
            var id = await alice.ChallengeAsync(alices, At(Bob));
            await bob.JoinAsync(id, bobs);
            await TurnAsync(
                Move.Rock,
                move,
                steps,
                (who, hand) => SendAsync(who, "Arcade", new Arc.CommitFunction
                {
                    MatchId = id,
                    Commitment = Seal("Arcade", id, who, (uint)hand.Move, hand.Salt),
                }),
                (who, hand) => SendAsync(
                    who, "Arcade", new Arc.RevealFunction { MatchId = id, Move = (byte)hand.Move, Salt = hand.Salt }));
            if (steps == 4)
                await SendAsync(Carol, "Arcade", new Arc.SettleFunction { MatchId = id });
            else
                Later("Arcade", new Arc.SettleFunction { MatchId = id });
        }

        await bob.ChallengeAsync(await bob.MintAsync());
    }

    private Hash32 Seal(string contract, long round, TestAccount who, uint move, Salt salt) => Keccak256.Hash(
        new ABIEncode().GetABIEncoded(
            new ABIValue("uint256", Node.ChainId),
            new ABIValue("address", AddressOf(contract).ToString()),
            new ABIValue("uint256", round),
            new ABIValue("address", who.Address),
            new ABIValue("uint256", move),
            new ABIValue("bytes32", salt.ToArray())));
}
