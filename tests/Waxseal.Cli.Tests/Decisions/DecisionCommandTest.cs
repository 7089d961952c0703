using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Deployment;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Decisions;

/// <summary>A committer with a key and the deployment record, and an auditor with neither.</summary>
internal abstract class DecisionCommandTest : DeployedChainTest
{
    // The vector named "plain".
    protected const string Nonce = "0x955829b7dc6d0ce3cbd822c8c2e75f3b57eb6cafba8e2d291003f08d44583309";
    protected const string Hash = "0x469766b151a5716d47197640cbe50f59a9d01b2c99c85c7a936cf56896e655ec";

    protected static string[] Text { get; } =
        ["--prompt", "Ship release 4.2?", "--output", "APPROVE", "--model-version", "vector-model-1"];

    protected override DeployOptions Deployment => new() { Only = ["DecisionCommitment"] };

    protected CliUser User { get; private set; } = null!;

    protected CliUser Auditor { get; private set; } = null!;

    protected string Contract => AddressOf("DecisionCommitment");

    [SetUp]
    public void StartUsers()
    {
        User = new CliUser().On(Node.Url, Alice.PrivateKey, this);
        Auditor = new CliUser().On(Node.Url);
    }

    [TearDown]
    public void StopUsers()
    {
        User.Dispose();
        Auditor.Dispose();
    }

    protected async Task ShouldHaveCommittedNothingAsync() =>
        (await User.JsonAsync("decision", "list"))["commitments"]!.AsArray().ShouldBeEmpty();
}
