using Waxseal.Client.Arcade;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Contracts.Mocks.UnrulyCollection;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Arcade;

/// <summary>The arcade, a client for each of two players, and another collection whose token 7 is Bob's.</summary>
internal abstract class ArcadeClientTest : DeployedChainTest
{
    protected static readonly TimeSpan PastDeadline = TimeSpan.FromMinutes(11);

    protected ArcadeClient Alices { get; private set; } = null!;

    protected ArcadeClient Bobs { get; private set; } = null!;

    protected UnrulyCollectionService Unruly { get; private set; } = null!;

    protected Piece Foreigner => new(Address.Parse(Unruly.ContractAddress), 7);

    protected override DeployOptions Deployment => new() { Only = ["Arcade"] };

    [SetUp]
    public async Task ConnectPlayersAsync() =>
        (Alices, Bobs) = (new ArcadeClient(await ConnectAsync(Alice)), new ArcadeClient(await ConnectAsync(Bob)));

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        Unruly = await UnrulyCollectionService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        await Unruly.MintRequestAndWaitForReceiptAsync(Bob, 7);
    }

    protected static async Task<string> RefusalOfAsync(Task task) =>
        (await Should.ThrowAsync<WaxsealException>(task)).Message;

    protected async Task<long> SeatAsync(Piece alices, Piece bobs)
    {
        var id = await Alices.ChallengeAsync(alices);
        await Bobs.JoinAsync(id, bobs);
        return id;
    }

    protected Task<GameResult[]> AliceWinsAsync(long id) =>
        Task.WhenAll(Alices.PlayToEndAsync(id, Move.Paper), Bobs.PlayToEndAsync(id, Move.Rock));
}
