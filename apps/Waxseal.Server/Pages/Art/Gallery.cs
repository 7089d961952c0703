using Microsoft.Extensions.Caching.Memory;
using Waxseal.Client;
using Waxseal.Client.Arcade;
using Waxseal.Client.Chain;
using Waxseal.Contracts.GamePiece.ContractDefinition;
using Waxseal.Hosting;
using Drawing = Waxseal.Contracts.PieceArt.ContractDefinition;

namespace Waxseal.Server.Pages.Art;

/// <summary>Reads pictures from the chain.</summary>
internal sealed class Gallery(WaxsealConnector connector) : IDisposable
{
    private const int MaxCards = 64;
    private static readonly TimeSpan CardLifetime = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly MemoryCache _cards = new(new MemoryCacheOptions { SizeLimit = MaxCards });

    /// <summary>The SVG of a monster that need not exist.</summary>
    public async Task<string> DrawAsync(PieceParts parts, CancellationToken cancellationToken)
    {
        var connection = await connector.GetConnectionAsync(cancellationToken);
        var art = await connection.LocateAsync("PieceArt", cancellationToken: cancellationToken);
        var picture = new Drawing.PictureFunction
        {
            Parts = new()
            {
                Background = (byte)parts.Background,
                Head = (byte)parts.Head,
                Torso = (byte)parts.Torso,
                Legs = (byte)parts.Legs,
            },
            Record = new(),
        };
        return await connection.QueryAsync<Drawing.PictureFunction, string>(art.Address, picture, cancellationToken);
    }

    /// <summary>The SVG of a monster, with its record as it stands.</summary>
    public async Task<string> DrawAsync(long monsterId, CancellationToken cancellationToken)
    {
        var arcade = new ArcadeClient(await connector.GetConnectionAsync(cancellationToken));
        var monster = await arcade.GetPieceAsync(monsterId, cancellationToken);
        return await arcade.GetPictureAsync(monster, cancellationToken);
    }

    /// <summary>A token of any collection. One that cannot be read is blank, so that the match goes on.</summary>
    public async Task<TokenCard> GetCardAsync(Piece piece) => (await _cards.GetOrCreateAsync(piece, async entry =>
    {
        (entry.Size, entry.AbsoluteExpirationRelativeToNow) = (1, CardLifetime);
        using var patience = new CancellationTokenSource(Patience);
        try
        {
            var connection = await connector.GetConnectionAsync(patience.Token);
            return TokenCard.Parse(await connection.QueryAsync<TokenURIFunction, string>(
                piece.Collection, new() { TokenId = piece.TokenId }, patience.Token));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // A collection may answer with any bytes at all, and the decoder fails on them in many ways.
            if (error is NodeUnreachableException or OperationCanceledException)
                entry.AbsoluteExpirationRelativeToNow = RetryAfter;
            return TokenCard.Blank;
        }
    }))!;

    public void Dispose() => _cards.Dispose();
}
