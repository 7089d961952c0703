using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Harness;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Accounts;

/// <summary>Users of the tool, each with a home of their own. A command is split at its spaces.</summary>
internal abstract class AccountCliTest : DeployedChainTest
{
    protected const string Payee = "0x1111111111111111111111111111111111111111";

    private readonly List<CliUser> _users = [];

    [TearDown]
    public void DisposeUsers()
    {
        _users.ForEach(user => user.Dispose());
        _users.Clear();
    }

    protected static Task<CliResult> RunAsync(CliUser user, string command, params string[] paths) =>
        user.RunAsync([.. command.Split(' '), .. paths]);

    protected static Task<JsonNode> DoAsync(CliUser user, string command, params string[] paths) =>
        user.JsonAsync([.. command.Split(' '), .. paths]);

    protected virtual CliUser User(TestAccount account)
    {
        _users.Add(new CliUser().On(Node.Url, account.PrivateKey, this));
        return _users[^1];
    }

    /// <summary>A clone with 2 ETH.</summary>
    protected async Task<string> CreateAsync(CliUser owner, string options = "")
    {
        var account = $"{(await DoAsync(owner, $"account create {options}".TrimEnd()))["account"]}";
        await Deployer.SendAsync(account, Ether(2));
        return account;
    }
}
