using System.Numerics;
using System.Text.Json;
using Nethereum.Contracts;
using Waxseal.Contracts.Mocks.SampleBank.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Tests.Support;
using Update = Waxseal.Chain.LogUpdate<
    Nethereum.Contracts.EventLog<Waxseal.Contracts.Mocks.SampleBank.ContractDefinition.DepositedEventDTO>>;

namespace Waxseal.Client.Tests.Chain;

internal sealed class LogFollowingTests : BankTest
{
    [Test]
    public async Task StoredCursor_ResumesAfterTheLastLog_EvenWithinABlock()
    {
        await Node.SetAutomineAsync(false);
        foreach (var (index, from) in new[] { Alice, Bob, Carol }.Index())
        {
            await from.Web3.Eth.GetContractHandler(Bank.Address)
                .SendRequestAsync(new DepositFunction { AmountToSend = index + 1, Gas = 1_000_000 });
        }

        await Node.MineAsync(1);
        var (amounts, stored) = (new List<int>(), "null");

        for (var run = 0; run < 3; run++)
        {
            var chain = await OpenAsync(null);
            var update = await chain.Logs
                .FollowAsync<DepositedEventDTO>(Bank, JsonSerializer.Deserialize<LogCursor>(stored))
                .FirstAsync();
            amounts.Add((int)update.Log!.Event.Amount);
            stored = JsonSerializer.Serialize(update.Cursor);
        }

        amounts.ShouldBe([1, 2, 3], ignoreOrder: true);
    }

    [Test]
    public async Task Reorganisation_WhileNothingRan_IsReported([Values] bool isPublic)
    {
        var (bank, deposits, stored) = (Bank, new List<EventLog<DepositedEventDTO>>(), default(string));
        var chain = await OpenAsync(
            null, options => options with { Confirmations = 1 }, isPublic ? StartProxy().PassForSepolia() : null);
        await DepositAsync(1);
        var forkPoint = await Node.SnapshotAsync();
        await DepositAsync(2);
        await CatchUpAsync();
        deposits.Select(each => each.Event.Amount).ShouldBe([1, 2]);

        await Node.ReorganizeAsync(forkPoint, () => DepositAsync(3));
        await CatchUpAsync();

        deposits.Select(each => each.Event.Amount).ShouldBe([1, 3]);

        async Task CatchUpAsync()
        {
            #region docs:chain-follow
            var after = stored is null ? null : LogCursor.Parse(stored);
            await foreach (var update in chain.Logs.FollowAsync<DepositedEventDTO>(bank, after))
            {
                if (update.Kind == LogUpdateKind.Added)
                    deposits.Add(update.Log!);
                if (update.Kind == LogUpdateKind.Reorganized)
                    deposits.RemoveAll(each => each.Log.BlockNumber.Value > update.Cursor.Block);
                stored = update.Cursor.ToString();
                if (update.Kind == LogUpdateKind.CaughtUp)
                    break;
            }
            #endregion
        }
    }

    [Test]
    public async Task Reorganisation_BetweenCheckingTheCursorAndReadingLogs_IsNotMissed()
    {
        var (proxy, index) = (StartProxy(), new DepositIndex());
        var chain = await OpenAsync(null, via: proxy);
        var forkPoint = await Node.SnapshotAsync();
        await DepositAsync(1);
        await index.CatchUpAsync(Follow(chain, index));
        await Node.MineAsync(1);
        _ = proxy.On("eth_getLogs", async call =>
        {
            await Node.ReorganizeAsync(forkPoint, async () =>
            {
                await DepositAsync(2);
                await DepositAsync(3);
            });
            return await call.ForwardAsync();
        });

        await index.CatchUpAsync(Follow(chain, index));

        index.Amounts.ShouldBe([2, 3]);
    }

    [Test]
    public async Task RandomReorganisationsAndRestarts_LeaveTheIndexEqualToTheChain()
    {
        var (random, index, chain) = (new Random(15), new DepositIndex(), await OpenAsync(null));
        var (expected, forks) = (new List<int>(), new List<(Snapshot Point, int Kept)>());
        for (var step = 1; step <= 24; step++)
        {
            if (forks.Count > 0 && random.Next(3) == 0)
            {
                var at = random.Next(forks.Count);
                await Node.ReorganizeAsync(forks[at].Point);
                expected = expected[..forks[at].Kept];
                forks = forks[..at];
            }

            forks.Add((await Node.SnapshotAsync(), expected.Count));
            await DepositAsync(step);
            expected.Add(step);
            if (random.Next(2) == 0)
                await Node.MineAsync(1);
            if (random.Next(3) == 0)
                continue;

            await index.CatchUpAsync(Follow(chain, index));
            index.Amounts.ShouldBe(expected);
        }

        index.Reorganisations.ShouldBeGreaterThan(1);
    }

    [Test]
    public async Task NodeThatIsBehindTheCursor_IsWaitedFor_AndNotTakenForAReorganisation()
    {
        var (proxy, index) = (StartProxy().PassForSepolia(), new DepositIndex());
        await DepositAsync(1);
        await DepositAsync(2);
        await index.CatchUpAsync(Follow(await OpenPublicAsync(), index));
        await DepositAsync(3);
        var lagged = proxy.On(
            call => call.Method == "eth_getBlockByNumber" && $"{call.Params[0]}" == $"0x{index.Cursor!.Block:x}",
            Faults.Result(null),
            times: 2);
        await Node.MineAsync(1);

        await index.CatchUpAsync(Follow(await OpenPublicAsync(), index));

        lagged.IsCompleted.ShouldBeTrue();
        index.Amounts.ShouldBe([1, 2, 3]);
        index.Reorganisations.ShouldBe(0);

        Task<ChainConnection> OpenPublicAsync() =>
            OpenAsync(null, options => options with { Confirmations = 1 }, proxy);
    }

    [Test]
    public async Task Follow_GivesOnlyConfirmedLogs_OfTheIndexedArgument()
    {
        var chain = await OpenAsync(null, options => options with { Confirmations = 2 });
        await DepositAsync(1, Bob);
        await DepositAsync(2, Alice);
        await DepositAsync(3, Bob);
        await using var updates = chain.Logs
            .FollowAsync<DepositedEventDTO>(Bank, indexed: [Address.Parse(Bob.Address)])
            .Select(update => update.Log is { } log ? $"{log.Event.Amount}" : $"{update.Kind}")
            .GetAsyncEnumerator();

        (await NextAsync(), await NextAsync()).ShouldBe(("1", "CaughtUp"));
        await Node.MineAsync(1);
        (await NextAsync()).ShouldBe("3");

        async Task<string?> NextAsync() => await updates.MoveNextAsync() ? updates.Current : null;
    }

    [Test]
    public async Task Cursor_ThatIsDamagedOrNewerOrAnotherChains_IsRefused()
    {
        var (chain, index) = (await OpenAsync(null), new DepositIndex());
        await DepositAsync(1);
        await index.CatchUpAsync(Follow(chain, index));
        var text = index.Cursor!.ToString();

        Enumerable.Range(0, text.Length).Where(length => LogCursor.TryParse(text[..length], out _)).ShouldBeEmpty();
        Should.Throw<FormatException>(() => LogCursor.Parse($"v2{text[2..]}")).Message.ShouldContain("newer");
        var other = await OpenAsync(null, via: StartProxy().PassForSepolia());
        (await Should.ThrowAsync<ArgumentException>(index.CatchUpAsync(Follow(other, index))))
            .Message.ShouldContain("not sepolia");
    }

    [Test]
    public void Cursor_StaysShort_AndKeepsACheckpointNearEveryDepth()
    {
        const long First = 400_000_000;
        var cursor = LogCursor.Before(11155111, First);
        for (var block = First; block < First + 20_000; block++)
        {
            cursor = cursor.At(block, 999, Hash32.FromNumber(block));
            if (block < First + 10_000 || block % 97 != 0)
                continue;

            LogCursor.Parse($"{cursor}").ToString().Length.ShouldBeLessThan(600);
            foreach (var depth in new[] { 1, 5, 64, 1000 })
                cursor.Checkpoints.ShouldContain(at => block - at.Block >= depth && block - at.Block <= 4 * depth);
        }
    }

    private IAsyncEnumerable<Update> Follow(ChainConnection chain, DepositIndex index) =>
        chain.Logs.FollowAsync<DepositedEventDTO>(Bank, index.Cursor);

    private sealed class DepositIndex
    {
        private readonly List<(BigInteger Block, int Amount)> _rows = [];

        public LogCursor? Cursor { get; private set; }

        public int Reorganisations { get; private set; }

        public IEnumerable<int> Amounts => _rows.Select(row => row.Amount);

        public async Task CatchUpAsync(IAsyncEnumerable<Update> updates)
        {
            await foreach (var (kind, added, cursor) in updates)
            {
                Cursor = LogCursor.Parse($"{cursor}");
                Reorganisations += kind == LogUpdateKind.Reorganized ? 1 : 0;
                if (kind == LogUpdateKind.Reorganized)
                    _rows.RemoveAll(row => row.Block > cursor.Block);
                if (added is not null)
                    _rows.Add((added.Log.BlockNumber.Value, (int)added.Event.Amount));
                if (kind == LogUpdateKind.CaughtUp)
                    return;
            }
        }
    }
}
