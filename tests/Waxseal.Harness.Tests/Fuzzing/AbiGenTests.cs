using System.Numerics;
using CsCheck;
using Waxseal.Contracts.Mocks.SampleSavings.ContractDefinition;
using Waxseal.Harness.Fuzzing;

namespace Waxseal.Harness.Tests.Fuzzing;

public sealed class AbiGenTests
{
    [TestCase(0, 0)]
    [TestCase(-5, -2)]
    [TestCase(-128, 127)]
    [TestCase(1_000_000, 9_000_000)]
    public void Between_ReachesBothEnds_AndNothingBeyond(int min, int max)
    {
        var drawn = Draw(AbiGen.Between(min, max));
        (drawn.Min(), drawn.Max()).ShouldBe((min, max));
    }

    [Test]
    public void WideNumbers_ReachTheirEdges()
    {
        var (two256, two255) = (BigInteger.Pow(2, 256), BigInteger.Pow(2, 255));
        new[] { 0, 1, two256 - 2, two256 - 1 }.ShouldBeSubsetOf(Draw(AbiGen.UintN()));
        new[] { -two255, -1, 0, two255 - 1 }.ShouldBeSubsetOf(Draw(AbiGen.IntN()));
        Draw(AbiGen.UintN()).Distinct().Count().ShouldBeGreaterThan(500);
    }

    [Test]
    public void Message_HasEveryFieldWithinItsType()
    {
        var drawn = Draw(AbiGen.Of<AnnotateFunction>());
        (drawn.Min(each => each.Note.Tick), drawn.Max(each => each.Note.Tick)).ShouldBe((-8_388_608, 8_388_607));
        drawn.ShouldAllBe(each => each.Note.Tags.Count == 2 && each.Note.Tags[1].Length == 4);
        drawn.ShouldContain(each => each.Note.Readers.Count == 0 && each.Note.Text == "");
        drawn.ShouldContain(each => each.Note.Readers.Contains("0x0000000000000000000000000000000000000000"));
        drawn.ShouldContain(each => each.Data.Length == 33 && each.Flag);
    }

    [Test]
    public void ImpossibleRanges_AreRefused()
    {
        Should.Throw<ArgumentOutOfRangeException>(() => AbiGen.UintN(7));
        Should.Throw<ArgumentOutOfRangeException>(() => AbiGen.Between(2, 1));
        Should.Throw<ArgumentOutOfRangeException>(() => AbiGen.Actor());
    }

    private static List<T> Draw<T>(Gen<T> gen)
    {
        var random = new PCG(1, 1);
        return [.. Enumerable.Range(0, 1_000).Select(each => gen.Generate(random, null, out _))];
    }
}
