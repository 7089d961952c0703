using System.Numerics;
using System.Text.RegularExpressions;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

internal sealed class ViewTests : DeployedChainTest
{
    // Returns its call data.
    private static readonly Address Echo = Address.Parse("0x0000000000000000000000000000000000000004");

    protected override DeployOptions Deployment => new() { Only = ["Game"] };

    [Test]
    public async Task ThousandGames_AreReadInAFewRequests()
    {
        await new GameClient(await ConnectAsync(Alice)).RegisterAsync(Ether(1));
        await new GameClient(await ConnectAsync(Bob)).RegisterAsync(Ether(2));
        var proxy = StartProxy();
        var reader = await ConnectAsync(null, via: proxy);

        var tables = await reader.QueryManyAsync<TableOfFunction, TableOfOutputDTO>(
            AddressOf("Game"),
            Enumerable.Range(0, 1000).Select(i => new TableOfFunction { GameId = 1 + (i % 2) }),
            default);

        tables.Select(table => table.Stake).ShouldBe(Enumerable.Range(0, 1000).Select(i => Ether(1 + (i % 2))));
        proxy.Calls.Count(call => call.Method == "eth_call").ShouldBeLessThanOrEqualTo(6);
    }

    [Test]
    public async Task ViewThatReverts_FailsAlone_AsItWouldByItself()
    {
        await new GameClient(await ConnectAsync(Alice)).RegisterAsync(Ether(1));
        var proxy = StartProxy();
        var reader = await ConnectAsync(null, via: proxy);
        Task<TableOfOutputDTO> ReadAsync(int id) =>
            reader.QueryAsync<TableOfFunction, TableOfOutputDTO>(AddressOf("Game"), new() { GameId = id }, default);
        var alone = await Should.ThrowAsync<ContractRefusedException>(ReadAsync(9));

        reader.Chain.Views.Expect(500);
        var (missing, present) = (ReadAsync(9), ReadAsync(1));

        (await Should.ThrowAsync<ContractRefusedException>(missing)).Message.ShouldBe(alone.Message);
        (await present).Stake.ShouldBe(Ether(1));
        proxy.Calls.ShouldContain(call => call.IsMulticall());
    }

    [Test]
    public async Task CallsThatWriteOrBurnAllGas_ChangeNoOtherAnswer()
    {
        // One adds 1 to a slot and returns it; the other is an invalid instruction.
        var (counter, burner) = (Address.Parse(Carol.Address), Address.Parse(Dave.Address));
        await Node.SetCodeAsync(Carol.Address, Hex.Decode("0x6000546001018060005560005260206000f3"));
        await Node.SetCodeAsync(Dave.Address, Hex.Decode("0xfe"));
        var views = (await ConnectAsync(null)).Chain.Views;

        views.Expect(500);
        var answers = new[] { Echo, counter, burner, counter, Echo }
            .Select(to => views.CallAsync(to, [7], null, default)).ToList();

        await Should.ThrowAsync<WaxsealException>(answers[2]);
        (await Task.WhenAll(answers[1], answers[3])).ShouldAllBe(count => new BigInteger(count, true, true) == 1);
        (await Task.WhenAll(answers[0], answers[4])).ShouldAllBe(echo => echo.SequenceEqual(new byte[] { 7 }));
    }

    [Test]
    public async Task CallsOfAnyLength_GetTheirOwnAnswers()
    {
        var random = new Random(1);
        var inputs = new[] { 0, 1, 31, 32, 33, 255, 256, 30_000, 30_000, 70_000, 4, 0 }
            .Select(length => random.GetItems<byte>([0, 0x5b, 0x7f, 0xef, 0xff], length)).ToList();
        var views = (await ConnectAsync(null)).Chain.Views;

        views.Expect(500);

        (await Task.WhenAll(inputs.Select(input => views.CallAsync(Echo, input, null, default)))).ShouldBe(inputs);
    }

    [Test]
    public async Task ViewsOfTwoBlocks_SeeTheirOwn()
    {
        var before = (long)await Node.GetBlockNumberAsync();
        await new GameClient(await ConnectAsync(Alice)).RegisterAsync(Ether(1));
        var reader = await ConnectAsync(null);

        reader.Chain.Views.Expect(500);
        var counts = await Task.WhenAll(new long?[] { before, null, before, null }.Select(block =>
            reader.QueryAsync<GameCounterFunction, BigInteger>(AddressOf("Game"), new(), block)));

        counts.ShouldBe([0, 1, 0, 1]);
    }

    [TestCase("refuses", 0, 48)]
    [TestCase("forbids", 0, 48)]
    [TestCase("strips", 0, 48)]
    [TestCase("fails", 12, 12)]
    [TestCase("truncates", 12, 12)]
    public async Task NodeThatTakesFewOrNoViewsTogether_StillAnswersAll(string conduct, int most, int requests)
    {
        var proxy = StartProxy();
        _ = proxy.On(
            call => call.IsMulticall() && Regex.Count(call.Body, "0{39}40004") > most,
            conduct switch
            {
                "refuses" => Faults.Error(-32602, "missing value for required argument to"),
                "forbids" => Faults.Status(403),
                "strips" => Faults.Error(3, "execution reverted"),
                "fails" => Faults.Status(504),
                _ => async call =>
                    new(Regex.Replace((await call.ForwardAsync()).Body, "(0x[0-9a-f]{40})[0-9a-f]+", "$1")),
            },
            int.MaxValue);
        var views = (await ConnectAsync(null, via: proxy)).Chain.Views;
        var inputs = Enumerable.Range(1, 40).Select(BitConverter.GetBytes).ToList();

        views.Expect(500);

        (await Task.WhenAll(inputs.Select(input => views.CallAsync(Echo, input, null, default)))).ShouldBe(inputs);
        proxy.Calls.Count(call => call.Method == "eth_call").ShouldBeLessThanOrEqualTo(requests);
    }

    [Test]
    public async Task Outage_FailsEveryView_AndTeachesNothing()
    {
        var proxy = StartProxy();
        var views = (await ConnectAsync(null, via: proxy)).Chain.Views;
        List<Task<byte[]>> Ask()
        {
            views.Expect(500);
            return [.. Enumerable.Range(0, 20).Select(_ => views.CallAsync(Echo, [1], null, default))];
        }

        _ = proxy.On(_ => true, Faults.Status(502), int.MaxValue);
        foreach (var view in Ask())
            await Should.ThrowAsync<NodeUnreachableException>(view);
        proxy.Heal();
        var before = proxy.Calls.Count;
        await Task.WhenAll(Ask());

        (proxy.Calls.Count - before).ShouldBeLessThanOrEqualTo(2);
    }

    [TestCase(null)]
    [TestCase(-1)]
    [TestCase(0)]
    [TestCase(40)]
    [TestCase(64)]
    public async Task AnswerThatDoesNotFit_IsAskedForAgain(int? bytes)
    {
        await new GameClient(await ConnectAsync(Alice)).RegisterAsync(Ether(1));
        var proxy = StartProxy();
        var reader = await ConnectAsync(null, via: proxy);
        var answer = bytes is null ? null : bytes < 0 ? "0xzz" : Hex.Encode(new byte[bytes.Value]);
        _ = proxy.On("eth_call", Faults.Result(answer));

        var table = await reader.QueryAsync<TableOfFunction, TableOfOutputDTO>(
            AddressOf("Game"), new() { GameId = 1 }, default);

        table.Stake.ShouldBe(Ether(1));
    }
}
