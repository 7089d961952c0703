using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Contracts.DuelManager.ContractDefinition;
using Waxseal.Contracts.Mocks.AlwaysDrawResolver.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

internal sealed class ConnectionTests : DeployedChainTest
{
    protected override DeployOptions Deployment => new() { Only = ["Game", "DuelManager"] };

    [Test]
    public async Task Requests_AreRetriedAfterRateLimitsAndServerErrors()
    {
        var proxy = StartProxy();
        _ = proxy.On("eth_chainId", Faults.Status(429, "Retry-After: 0\r\n"));
        _ = proxy.On("eth_chainId", Faults.Status(500), times: 2);
        _ = proxy.On("eth_chainId", Faults.Error(-32005, "Rate limit exceeded"));

        (await ConnectAsync(null, via: proxy)).Network.ChainId.ShouldBe(31337);

        proxy.Calls.Count(call => call.Method == "eth_chainId").ShouldBe(5);
    }

    [TestCase(503, "", "HTTP 503")]
    [TestCase(401, "", "HTTP 401")]
    [TestCase(200, "<html>", "not JSON-RPC")]
    [TestCase(200, """{"id":999,"result":"0x1"}""", "different request")]
    [TestCase(200, """{"result":"many"}""", "makes no sense")]
    [TestCase(200, """{"result":null}""", "makes no sense")]
    public async Task Open_OnSomethingThatIsNoNode_SaysWhyWithoutTheUrlsKey(int status, string body, string cause)
    {
        var proxy = StartProxy();
        _ = proxy.On(_ => true, _ => Task.FromResult<ProxyReply?>(new(body, status)), times: int.MaxValue);
        var url = new Uri($"http://user:hunter2@{proxy.Url.Authority}/v3/hunter2?key=hunter2");

        var error = await Should.ThrowAsync<NodeUnreachableException>(
            WaxsealConnection.OpenAsync(url, null, TestOptions()));

        error.Message.ShouldContain(cause);
        error.ToString().ShouldNotContain("hunter2");
    }

    [Test]
    public async Task Open_OnAnotherChainThanExpected_IsRefused() =>
        (await Should.ThrowAsync<WaxsealException>(ConnectAsync(Alice, options => options with { ChainId = 97 })))
        .Message.ShouldEndWith("is on localhost (chain 31337), not on bscTestnet (chain 97).");

    [Test]
    public async Task Stake_WithARecordOfAnotherChain_IsRefused()
    {
        var connection = await ConnectAsync(Alice, options =>
            options with
            {
                Deployment = Record with { ChainId = 56 },
            });

        (await Should.ThrowAsync<WaxsealException>(new GameClient(connection).RegisterAsync(Ether(1))))
            .Message.ShouldContain("record is for bsc");
    }

    [Test]
    public async Task Stake_AtAnAddressThatIsNotTheContract_SendsNothing()
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(Alice, via: proxy);
        var altered = await connection.Node.GetCodeAsync(AddressOf("Game"), default);
        altered[altered.Length / 2] ^= 1;
        await Node.SetCodeAsync(Dave.Address, altered);
        async Task<string> RefusalAt(string address) => (await Should.ThrowAsync<WaxsealException>(
            new GameClient(connection, Address.Parse(address)).RegisterAsync(Ether(1)))).Message;

        (await RefusalAt(Carol.Address)).ShouldContain("There is no contract");
        (await RefusalAt(AddressOf("DuelManager"))).ShouldContain("but its DuelManager");
        (await RefusalAt(Dave.Address)).ShouldContain("is not this version of Waxseal's Game");
        proxy.RawTransactions.ShouldBeEmpty();
    }

    [TestCase(true, "is not this version of Waxseal's DuelResolver")]
    [TestCase(false, "answers to another manager")]
    public async Task Duel_WithAResolverThatIsNotItsOwn_IsRefused(bool rigged, string cause)
    {
        var connection = await ConnectAsync(Alice);
        var resolver = rigged
            ? (
                await connection.SendAsync(
                    TransactionRequest.Deploy(new AlwaysDrawResolverDeployment { Manager = Alice }),
                    default)).ContractAddress
            : AddressOf("DuelResolver");
        var manager = await connection.SendAsync(
            TransactionRequest.Deploy(new DuelManagerDeployment { Arbiter = Alice, Resolver = resolver }), default);
        var duels = new DuelClient(connection, Address.Parse(manager.ContractAddress));

        (await Should.ThrowAsync<WaxsealException>(duels.CreateAsync(Address.Parse(Bob.Address), Ether(1))))
            .Message.ShouldContain(cause);
    }

    [Test]
    public async Task RestartedDevChain_HasNoneOfTheOldOnesGames_WhichStayInTheVault()
    {
        var old = await ConnectAsync(Alice);
        await new GameClient(old).RegisterAsync(Ether(1));
        var proxy = StartProxy();
        var genesis = (await old.Chain.Node.GetBlockAsync("0x0", default)).Hash!;
        _ = proxy.On("eth_getBlockByNumber", async call => new ProxyReply(
            (await call.ForwardAsync()).Body.Replace(
                genesis,
                $"{Keccak256.HashText("restarted")}",
                StringComparison.Ordinal)));

        var restarted = await ConnectAsync(Alice, via: proxy);

        // Only the first block is disguised, so the game is still found on the chain.
        (await new PlayerGames(restarted).ListAsync()).ShouldHaveSingleItem().IsInVault.ShouldBeFalse();
        (await new PlayerGames(await ConnectAsync(Alice)).ListAsync()).ShouldHaveSingleItem().IsInVault.ShouldBeTrue();
    }

    [Test]
    public async Task Time_OnAnIdleLocalChain_IsThatOfItsNextBlock()
    {
        var next = await Node.GetTimeAsync() + 5000;
        await Node.SetNextBlockTimestampAsync(next);

        (await (await ConnectAsync(null)).GetTimeAsync()).ToUnixTimeSeconds().ShouldBe((long)next);
    }

    [Test]
    public async Task ReadOnlyConnection_CreatesNoVault_AndCannotWrite()
    {
        var games = new GameClient(await ConnectAsync(null));

        (await games.ListAsync().ToListAsync()).ShouldBeEmpty();
        await Should.ThrowAsync<InvalidOperationException>(games.RegisterAsync(Ether(1)));
        Directory.GetFileSystemEntries(Home).ShouldBeEmpty();
    }

    [TestCase("0x", null, "without giving a reason")]
    [TestCase("0xdeadbeef01", null, "0xdeadbeef01")]
    [TestCase("0x08c379a0ff", null, "0x08c379a0ff")]
    [TestCase("0x4e487b710000000000000000000000000000000000000000000000000000000000000011", "Panic", "panic 0x11")]
    public void Refusal_ThatIsNotOurs_IsStillExplained(string data, string? name, string words)
    {
        var refusal = WaxsealReverts.Decoder.Decode(Hex.Decode(data));

        refusal.ErrorName.ShouldBe(name);
        refusal.Message.ShouldContain(words);
    }
}
