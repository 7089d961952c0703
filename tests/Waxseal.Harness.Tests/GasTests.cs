using Waxseal.Contracts.Mocks.SampleBank.ContractDefinition;
using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests;

public class GasTests : BankTest
{
    [Test]
    public async Task CommittedSnapshot_HoldsOnBothNodes()
    {
        var bank = Bank;

        #region docs:harness-gas
        var gas = new GasSnapshot("samples.gas.json");

        var first = await bank.As(Alice).DepositRequestAndWaitForReceiptAsync().ShouldMatchGas(gas, "first deposit");
        var second = await bank.As(Alice).DepositRequestAndWaitForReceiptAsync();
        gas.ShouldMatch("two deposits", first, second);
        await gas.ShouldMatchCodeSize(bank);
        #endregion
    }

    [TestCase(20_999, "has 20999 (+1)")]
    [TestCase(21_001, "has 21001 (-1)")]
    public async Task Drift_InEitherDirection_Fails(int recorded, string expected)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("gas.json", $$"""{ "version": 1, "gas": { "payment": {{recorded}} } }""");

        var message = await FailureOf(
            Alice.SendAsync(Bob, 1).ShouldMatchGas(new(path) { Updating = false }, "payment"));

        message.ShouldContain("takes 21000 gas");
        message.ShouldContain(expected);
        message.ShouldContain("WAXSEAL_UPDATE_GAS=1");
    }

    [Test]
    public async Task MissingFigure_Fails_AndWritesNothing()
    {
        using var folder = new ScratchFolder();
        var snapshot = new GasSnapshot(folder.PathOf("gas.json")) { Updating = false };

        (await FailureOf(snapshot.ShouldMatchCodeSize(Bank))).ShouldContain("has no figure for it");

        Directory.GetFiles(folder.Root).ShouldBeEmpty();
    }

    [Test]
    public async Task Update_WritesSortedFigures_AndKeepsTheOthers()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("gas.json", """{ "version": 1, "gas": { "z": 5, "b": 1 } }""");
        var snapshot = new GasSnapshot(path) { Updating = true };
        await Node.SetCodeAsync(Bank.ContractAddress, [1, 2, 3]);

        snapshot.ShouldMatch("b", 2);
        snapshot.ShouldMatch("a \"quoted\" name", 3);
        await snapshot.ShouldMatchCodeSize(Bank);

        (await File.ReadAllTextAsync(path)).ShouldBe("""
            {
              "version": 1,
              "gas": {
                "a \"quoted\" name": 3,
                "b": 2,
                "z": 5
              },
              "codeSize": {
                "SampleBank": 3
              }
            }

            """);
    }

    [TestCase("""{ "version": 2, "gas": [] }""", "format version 2")]
    [TestCase("""{ "version": 1, "gas": { "a": 1, "a": 2 } }""", "not a gas snapshot")]
    [TestCase("""{ "version": 1, "gas": null }""", "not a gas snapshot")]
    [TestCase("""{ "name": "another file" }""", "not a gas snapshot")]
    [TestCase("<<<<<<< HEAD", "not a gas snapshot")]
    [TestCase("", "not a gas snapshot")]
    public void UnreadableFile_IsRefusedUntouched(string text, string expected)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("gas.json", text);

        Should.Throw<InvalidDataException>(() => new GasSnapshot(path) { Updating = true }.ShouldMatch("a", 1))
            .Message.ShouldContain(expected);

        File.ReadAllText(path).ShouldBe(text);
    }

    [Test]
    public async Task Report_HasARowPerFunction_WithoutFailuresOrPlainPayments()
    {
        var bank = (await DeployBankAsync()).As(Alice);
        Node.Label(bank.ContractAddress, "a|bank");
        List<long> used = [];
        foreach (var amount in new[] { 1, 0, 1 })
        {
            var receipt = await bank.DepositRequestAndWaitForReceiptAsync(
                new DepositFunction { AmountToSend = amount });
            used.Add((long)receipt.GasUsed.Value);
        }

        await bank.WithdrawRequestAndWaitForReceiptAsync(new WithdrawFunction { Amount = 9, Gas = 99_000 })
            .ShouldRevert();
        await Alice.SendAsync(Bob, 1);

        var usage = Node.GasReport.GetUsage();
        usage.Where(row => row.Contract is "a|bank" or "bob")
            .ShouldBe([new GasUsage("a|bank", "deposit", 3, Min: used[1], Median: used[2], Max: used[0])]);
        usage.ShouldContain(row => row.Contract == "SampleBank" && row.Function == "constructor" && row.Calls == 2);
        Node.GasReport.ToMarkdown().ShouldContain("| a\\|bank | deposit | 3 | ");
    }
}
