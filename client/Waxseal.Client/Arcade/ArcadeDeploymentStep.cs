using Waxseal.Client.Deployment;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Art = Waxseal.Contracts.PieceArt.ContractDefinition;
using Monsters = Waxseal.Contracts.GamePiece.ContractDefinition;
using Prizes = Waxseal.Contracts.ArcadePrize.ContractDefinition;

namespace Waxseal.Client.Arcade;

internal sealed class ArcadeDeploymentStep : IDeploymentStep
{
    public IReadOnlyList<string> Contracts => ["Arcade", "TicketToken", "PieceArt", "GamePiece", "ArcadePrize"];

    public async Task DeployAsync(DeploymentRun run)
    {
        var arcade = await run.DeployAsync(new ArcadeDeployment()).ConfigureAwait(false);
        var tickets = await run.RecordChildAsync<TicketsFunction>("TicketToken", arcade).ConfigureAwait(false);

        var art = await run.DeployAsync(new Art.PieceArtDeployment()).ConfigureAwait(false);
        var pieces = new Monsters.GamePieceDeployment { ArcadeAddress = arcade.Address, ArtAddress = art.Address };
        await run.DeployAsync(pieces).ConfigureAwait(false);
        var prize = new Prizes.ArcadePrizeDeployment { TicketToken = tickets, Administrator = run.Connection.Player };
        await run.DeployAsync(prize).ConfigureAwait(false);
    }
}
