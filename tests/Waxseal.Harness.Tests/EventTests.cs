using System.Numerics;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.Mocks.SampleBank.ContractDefinition;
using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests;

public class EventTests : ChainTest
{
    private Sample bell = null!;

    protected override async Task SetUpChainAsync() => bell = await Sample.DeployAsync(Deployer, "Bell");

    [Test]
    public async Task AnAnonymousEvent_IsToldByItsShape()
    {
        await RingAsync(0).ShouldEmit(new Rang { Times = 2 }).ShouldNotEmit<Stored>()
            .ShouldNotEmit<DepositedEventDTO>();
        await RingAsync(2).ShouldNotEmit<Rang>();

        await BankTest.FailureOf(RingAsync(0).ShouldEmit(new Rang { Times = 3 }));
        (await BankTest.FailureOf(RingAsync(0).ShouldNotEmit<Rang>())).ShouldContain("Rang(times: 2)");
    }

    [Test]
    public async Task AnAssertionThatCannotTell_Fails()
    {
        Task[] doubtful =
        [
            RingAsync(0).ShouldNotEmit<RangUnmarked>(), RingAsync(0).ShouldEmit<RangUnmarked>(),
            RingAsync(1).ShouldEmit<Hit>(), RingAsync(1).ShouldNotEmit<Struck>(),
        ];

        foreach (var assertion in doubtful)
            (await BankTest.FailureOf(assertion)).ShouldStartWith("Cannot tell");
    }

    [Test]
    public async Task IndexedBytesAndStrings_AreComparedByHash()
    {
        var stored = RingAsync(2);

        await stored.ShouldEmit(new Stored { Label = [1, 2], Title = "é", Row = 1 });
        await stored.ShouldEmit((await stored).Event<Stored>());
        await BankTest.FailureOf(stored.ShouldEmit(new Stored { Label = [1], Title = "é", Row = 1 }));
        await BankTest.FailureOf(stored.ShouldEmit(new Stored { Label = [1, 2], Title = "e", Row = 1 }));
        await BankTest.FailureOf(stored.ShouldEmit(new Stored { Row = 1 }));
    }

    [Test]
    public async Task IndexedArraysAndStructs_AreComparedByHash()
    {
        var listed = RingAsync(3);
        var right = new Listed { Numbers = [0, 9], Pair = new() { Number = 7, Text = "seven" }, Words = ["a", "b"] };

        await listed.ShouldEmit<Listed>().ShouldEmit(right);
        IndexedArgument.Hash("tuple", right.Pair).ShouldBe($"{(await listed).Logs[0].Topics[2]}");
        await BankTest.FailureOf(listed.ShouldEmit(right with { Numbers = [9, 0] }));
        await BankTest.FailureOf(listed.ShouldEmit(right with { Pair = new() { Number = 7, Text = "six" } }));
        await BankTest.FailureOf(listed.ShouldEmit(right with { Words = ["ab", ""] }));
    }

    private Task<TransactionReceipt> RingAsync(int which) => bell.SendAsync(Alice, "ring", which);

    [Event("Rang", true)]
    public sealed class Rang : IEventDTO
    {
        [Parameter("uint256", "times", 1, false)]
        public BigInteger Times { get; set; }
    }

    /// <summary>As Nethereum's generator writes it.</summary>
    [Event("Rang")]
    public sealed class RangUnmarked : IEventDTO
    {
        [Parameter("uint256", "times", 1, false)]
        public BigInteger Times { get; set; }
    }

    [Event("Struck", true)]
    public sealed class Struck : IEventDTO
    {
        [Parameter("address", "by", 1, true)]
        public string? By { get; set; }
    }

    [Event("Hit", true)]
    public sealed class Hit : IEventDTO
    {
        [Parameter("address", "by", 1, true)]
        public string? By { get; set; }
    }

    [Event("Stored")]
    public sealed class Stored : IEventDTO
    {
        [Parameter("bytes", "label", 1, true)]
        public byte[]? Label { get; set; }

        [Parameter("string", "title", 2, true)]
        public string? Title { get; set; }

        [Parameter("uint256", "row", 3, false)]
        public BigInteger Row { get; set; }
    }

    [Event("Listed")]
    public sealed record Listed : IEventDTO
    {
        [Parameter("uint256[]", "numbers", 1, true)]
        public List<BigInteger>? Numbers { get; set; }

        [Parameter("tuple", "pair", 2, true)]
        public Pair? Pair { get; set; }

        [Parameter("string[2]", "words", 3, true)]
        public List<string>? Words { get; set; }
    }

    public sealed class Pair
    {
        [Parameter("uint256", "number", 1)]
        public BigInteger Number { get; set; }

        [Parameter("string", "text", 2)]
        public string? Text { get; set; }
    }
}
