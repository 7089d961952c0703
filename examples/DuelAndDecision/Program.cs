using Waxseal.Client;
using Waxseal.Client.Decisions;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Harness;
using Waxseal.Primitives;

// A throwaway chain, so its vault is thrown away too. A real app keeps the default home, which is durable.
var home = Directory.CreateTempSubdirectory("waxseal-example-");
try
{
    await using var node = await DevNode.StartAsync(new NodeOptions());
    var options = new ConnectionOptions { Home = home.FullName };
    using var bobsKey = PrivateKey.Parse(node.Accounts[2].PrivateKey);
    await using var bob = await WaxsealConnection.OpenAsync(node.Url, bobsKey, options);
    await new Deployer(bob).DeployAsync(new DeployOptions { Only = ["DuelManager", "DecisionCommitment"] });

    using var alicesKey = PrivateKey.Parse(node.Accounts[1].PrivateKey);
    await Task.WhenAll(AliceAsync(node.Url, alicesKey, options, bob.Player), BobAsync(bob));
}
finally
{
    home.Delete(recursive: true);
}

static async Task AliceAsync(Uri rpcUrl, PrivateKey key, ConnectionOptions options, Address bob)
{
    await using var chain = await WaxsealConnection.OpenAsync(rpcUrl, key, options);

    // Stakes, commits, waits for Bob, reveals, claims a timeout if need be, and collects.
    var duel = await new DuelClient(chain).CreateAndPlayAsync(bob, Ether.Parse("0.01"), Move.Paper);

    // Only a hash goes on chain now. The text and its nonce wait in the vault.
    var decisions = new DecisionClient(chain);
    var commit = await decisions.CommitAsync("Refund order 1182?", "REFUND", "support-model-v3");
    var reveal = await decisions.RevealAsync(commit.CommitId);
    var replay = await new DecisionReplayer(chain).ReplayAsync(reveal.TxHash);

    Console.WriteLine($"Alice's duel: {duel.Outcome}");
    Console.WriteLine($"Decision {commit.CommitId} verified: {replay.Verified}");
}

static async Task BobAsync(WaxsealConnection chain)
{
    var duels = new DuelClient(chain);
    var challenge = await duels.WatchAsync().FirstAsync(happened => happened.Kind == GameEventKind.Created);
    var duel = await duels.AcceptAndPlayAsync(challenge.GameId, Move.Rock, stake: Ether.Parse("0.01"));
    Console.WriteLine($"Bob's duel: {duel.Outcome}");
}
