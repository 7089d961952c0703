using System.Numerics;
using Waxseal.Client;
using Waxseal.Client.Accounts;
using Waxseal.Client.Arcade;
using Waxseal.Primitives;
using EpochFunction = Waxseal.Contracts.PlayerAccount.ContractDefinition.EpochFunction;

namespace Waxseal.Server.Visitors;

/// <summary>Reads from the chain what a visitor's account holds, and who controls it.</summary>
internal sealed class PlayerReader(WaxsealConnection chain)
{
    /// <param name="player">As it was last read.</param>
    /// <param name="hasWallet">Whether a wallet could have left the link, or accepted the account, by itself.</param>
    /// <param name="cancellationToken">Stops the requests.</param>
    public async Task<Player> ReadAsync(Player player, bool hasWallet, CancellationToken cancellationToken)
    {
        var arcade = new ArcadeClient(chain);
        var holdings = await arcade.GetHoldingsAsync(player.Account, cancellationToken);
        var ducks = holdings.Prizes is [var first, ..]
            ? (await arcade.GetPrizeAsync(first, cancellationToken)).Collection
            : Address.Zero;
        player = player with
        {
            Record = await arcade.GetRecordAsync(player.Monster, cancellationToken),
            Tickets = Clamp(holdings.Tickets),
            DuckPrice = Clamp(await arcade.GetPriceAsync(cancellationToken)),
            Ducks = [.. holdings.Prizes.Select(duck => new Piece(ducks, duck))],
        };
        if (!hasWallet || player.Custody == Custody.Wallet)
            return player;

        // The server never starts an epoch, so a new one means that the account has changed hands.
        var state = await new AccountClient(chain, player.Account, signers: []).GetAsync(cancellationToken);
        if (state.Epoch > 0 && !await IsHandOverConfirmedAsync(player.Account, cancellationToken))
            return player;

        return state switch
        {
            { Epoch: > 0, Owners.Members: [var owner, ..] } => player with { Custody = Custody.Wallet, Wallet = owner },
            { Parents: [var link, ..] } => player with { Custody = Custody.Linked, Wallet = link.Parent },
            _ => player with { Custody = Custody.Server, Wallet = null },
        };
    }

    private static long Clamp(BigInteger number) => (long)BigInteger.Min(number, long.MaxValue);

    // The key is erased on this word, and no reorganisation brings it back.
    private async Task<bool> IsHandOverConfirmedAsync(Address account, CancellationToken cancellationToken) =>
        chain.Confirmations == 1
        || await chain.QueryAsync<EpochFunction, BigInteger>(
            account, new(), await chain.GetConfirmedBlockAsync(cancellationToken), cancellationToken) > 0;
}
