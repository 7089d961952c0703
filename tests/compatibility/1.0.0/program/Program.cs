using Nethereum.Web3;
using Waxseal.Client;
using Waxseal.Client.Accounts;
using Waxseal.Client.Arcade;
using Waxseal.Client.Chain;
using Waxseal.Client.Channels;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Client.Vault;
using Waxseal.Contracts.DuelManager;
using Waxseal.Harness;
using Waxseal.Primitives;

var home = args[0];
var stake = Ether.Parse("0.01");
await using var node = await DevNode.StartAsync(new NodeOptions());
var options = new ConnectionOptions { Home = home, PollInterval = TimeSpan.FromMilliseconds(50), Confirmations = 1 };
using var alicesKey = PrivateKey.Parse(node.Accounts[1].PrivateKey);
using var bobsKey = PrivateKey.Parse(node.Accounts[2].PrivateKey);
await using var alice = await WaxsealConnection.OpenAsync(node.Url, alicesKey, options);
var deployment = await new Deployer(alice).DeployAsync();
options = options with { Deployment = deployment, MaxFeePerGas = Ether.Parse("0.000001") };
await using var bob = await WaxsealConnection.OpenAsync(node.Url, bobsKey, options with { Vault = new OwnVault() });
await using var reader = await WaxsealConnection.OpenAsync(node.Url, null, options);
Console.WriteLine($"network: {reader.Network.Kind} {reader.Network == Network.FromName("anvil")} {reader.CanWrite}");

var duel = await new DuelClient(alice).CreateAsync(bob.Player, stake);
try
{
    await new DuelClient(reader).GetAsync(duel + 1);
}
catch (ContractRefusedException refusal)
{
    Console.WriteLine($"revert: {refusal.ErrorName} {refusal is WaxsealException}");
}

var accepted = new DuelClient(bob).AcceptAndPlayAsync(duel, Move.Rock, stake);
var resumed = await new PlayerGames(alice).ResumeAsync(Move.Paper);
Console.WriteLine($"duel: {resumed.Single().Result?.Outcome} {(await accepted).Outcome}");
var steps = await new DuelClient(reader).WatchAsync(duel).CountAsync();
var duels = new DuelManagerService(new Web3(node.Url.ToString()), deployment.Contracts["DuelManager"].Address);
Console.WriteLine($"history: {steps} {await duels.DuelCounterQueryAsync()}");

var match = await new MatchClient(alice).CreateAsync(new MatchTerms(3, stake));
var joined = new MatchClient(bob).JoinAndPlayAsync(match, Strategy.Parse("rock"), stake, null, default);
var played = await new MatchClient(alice).PlayToEndAsync(match, Move.Scissors);
Console.WriteLine($"match: {played.Outcome} {(await joined).Outcome} {Ether.Format(played.State.Stake)}");

using var listener = WebSocketTransport.Listen("127.0.0.1:0");
using var dialler = WebSocketTransport.Dial(listener.Url.ToString());
var hosting = new ChannelClient(alice).HostAsync(new MatchTerms(5, stake), listener, Move.Paper);
var guest = await new ChannelClient(bob).JoinAsync(dialler, Move.Rock, stake);
Console.WriteLine($"channel: {(await hosting).Outcome} {guest.Outcome}");

var commit = await new DecisionClient(alice).CommitAsync("Refund order 1182?", "REFUND", "model-v1");
var backup = Path.Combine(home, "backup.json");
await alice.Vault.ExportAsync(backup);
using var restored = new SqliteVault(Path.Combine(home, "restored.db"));
var conflicts = (await restored.ImportAsync(backup)).Conflicts.Count;
await using var elsewhere = await WaxsealConnection.OpenAsync(node.Url, alicesKey, options with { Vault = restored });
var reveal = await new DecisionClient(elsewhere).RevealAsync(commit.CommitId);
Console.WriteLine($"decision: {conflicts} {(await new DecisionReplayer(reader).ReplayAsync(reveal.TxHash)).Verified}");

var manifest = Path.Combine(home, "manifest.json");
BatchEntry[] rows = [new("Ship release 4.2?", "APPROVE"), new("Raise the limit?", "REJECT")];
await BatchManifest.BuildAsync(rows, manifest, "model-v1");
var batch = await new BatchClient(alice).CommitAsync(manifest);
var proofs = await BatchManifest.ProveAsync(manifest, [1]);
Console.WriteLine($"batch: {(await new BatchClient(reader).VerifyAsync(batch.BatchId, proofs[0])).Verified}");

using PrivateKey ownerKey = PrivateKey.Generate(), sessionKey = PrivateKey.Generate();
var sponsor = new Sponsor(bob, SponsorPolicy.For(deployment));
var calls = await AllowedCall.ForAsync(bob, "arcade", maxCalls: 100);
var session = new SessionGrant(sessionKey.Address, (await bob.GetTimeAsync()).AddDays(1), calls);
var wanted = new NewAccount(Quorum.Of(ownerKey.Address)) { MintPiece = true, Session = session };
var account = await new Onboarding(sponsor).CreateAsync(wanted, [ownerKey]);
var arcade = new ArcadeClient(new AccountClient(sponsor, account.Address, sessionKey).Connect());
var consent = await new ParentClient(alice).ConsentAsync(account.Address);
await new AccountClient(sponsor, account.Address, [ownerKey]).LinkAsync(consent, ParentReach.All);
var piece = await arcade.GetPieceAsync(account.PieceId!.Value);
var children = await new ParentClient(alice).ListChildrenAsync();
Console.WriteLine($"account: {piece.Collection == deployment.Contracts["GamePiece"].Address} {children.Count}");
