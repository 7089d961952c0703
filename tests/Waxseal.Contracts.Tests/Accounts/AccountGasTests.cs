using Waxseal.Contracts.AccountRelay.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Accounts;

/// <summary>Each batch makes one cheap call, so that its figure is mostly the account's own cost.</summary>
[Category("Gas")]
internal sealed class AccountGasTests : AccountTest
{
    private static readonly GasSnapshot Gas = new("accounts.gas.json");

    [Test]
    public async Task Setup()
    {
        await Factory
            .CreateRequestAndWaitForReceiptAsync([Bob], 1, new byte[32], [])
            .ShouldMatchGas(Gas, "create a clone");
        await Carol.DelegateToAsync(Implementation.ContractAddress).ShouldMatchGas(Gas, "delegate a key");
        await AsOwnerAsync(Grant(Dave, [Allow(Note)], [Limit(Eth, 1)]))
            .ShouldMatchGas(Gas, "grant one function and one limit");
        await AsOwnerAsync(Link(Bob, Bob.SignDigest(ConsentDigest(Clone, Bob))))
            .ShouldMatchGas(Gas, "link with consent");
    }

    [Test]
    public async Task OneCall()
    {
        await AsOwnerAsync(Grant(Bob, [Allow(Note)]));
        await LinkAsync(Carol);
        await AsSessionAsync(Bob, Note);
        var batch = new Batch(Clone, Note);

        await Alice.SendAsync(Note.To, 0, Note.Data).ShouldMatchGas(Gas, "a call with no account");
        await AsOwnerAsync(Note).ShouldMatchGas(Gas, "a call sent by the owner");
        await RelayAsync(batch, Alice).ShouldMatchGas(Gas, "a call signed by the owner, new lane");
        await RelayAsync(batch with { Sequence = 1 }, Alice)
            .ShouldMatchGas(Gas, "a call signed by the owner, used lane");
        await AsSessionAsync(Bob, Note).ShouldMatchGas(Gas, "a call signed by a session key, used lane");
        await AsParentAsync(Carol, Note).ShouldMatchGas(Gas, "a call sent by a parent");
    }

    [Test]
    public async Task TenUsersInOneTransaction()
    {
        List<RelayedBatch> batches = [];
        foreach (var owner in Node.Accounts.Skip(5).Take(10))
        {
            var account = (await CreateAsync(1, owner)).ContractAddress;
            batches.Add(
                new()
                {
                    Account = account,
                    GasLimit = 100_000,
                    ExecutionData = new Batch(account, Note).SignedBy(owner),
                });
        }

        var receipt = await Relay
            .RelayRequestAndWaitForReceiptAsync(batches)
            .ShouldMatchGas(Gas, "relay ten accounts' calls, new lanes");

        receipt.Events<BatchRelayedEventDTO>().Count(each => each.Succeeded).ShouldBe(10);
    }

    [Test]
    public async Task CodeSize()
    {
        await Gas.ShouldMatchCodeSize(Implementation);
        await Gas.ShouldMatchCodeSize(Links);
        await Gas.ShouldMatchCodeSize(Factory);
        await Gas.ShouldMatchCodeSize(Relay);
    }
}
