using System.Text.Json.Serialization;
using Waxseal.Client.Arcade;
using Waxseal.Primitives;
using Waxseal.Server.Sponsoring;

namespace Waxseal.Server.Visitors;

/// <summary>All that the vault holds for one visitor.</summary>
internal sealed record Visitor
{
    /// <summary>Counts the actions that were taken.</summary>
    public long Turn { get; init; }

    /// <summary>The key that owns the account, encrypted. It is erased once a wallet has taken over.</summary>
    public string? Key { get; init; }

    /// <summary>The <see cref="Budgets.GroupOf">group</see> of the address that they started from.</summary>
    public string? Group { get; init; }

    public Player? Player { get; init; }

    /// <summary>The action that the worker has yet to carry out.</summary>
    public Order? Pending { get; init; }

    /// <summary>The match in play, or the last one.</summary>
    public Match? Match { get; init; }

    /// <summary>The gas set aside for the pending action, or for the whole of the match.</summary>
    public Reservation? Reservation { get; init; }

    /// <summary>The gas that has been used of it.</summary>
    public long Spent { get; init; }

    /// <summary>The gas limits of sends that were cut off and left no trace. They may have reverted.</summary>
    public long InDoubt { get; init; }

    /// <summary>The transaction that may be on its way.</summary>
    public Sending? Sending { get; init; }

    /// <summary>What a wallet was last asked to sign.</summary>
    public WalletRequest? Asked { get; init; }

    /// <summary>Whether a wallet has ever signed, after which the account's custody can change elsewhere.</summary>
    public bool HasWallet { get; init; }

    public string? Error { get; init; }

    [JsonIgnore]
    public bool IsBusy => Pending is not null || Match is { Result: null };

    public Visitor With(Player player) =>
        this with { Player = player, Key = player.Custody == Custody.Wallet ? null : Key };
}

/// <summary>A visitor's account, as the chain last showed it.</summary>
internal sealed record Player(Address Account, Piece Monster)
{
    public PieceRecord Record { get; init; } = new(0, 0, 0, 0);

    public long Tickets { get; init; }

    public long DuckPrice { get; init; }

    public IReadOnlyList<Piece> Ducks { get; init; } = [];

    public Custody Custody { get; init; }

    public Address? Wallet { get; init; }

    public PlayerView ToView() =>
        new(Account, Monster, Record.Wins, Record.Losses, Record.Ties, Tickets, DuckPrice, Ducks, Custody, Wallet);
}

/// <summary>An action, with whichever arguments its kind takes.</summary>
internal sealed record Order(ActionKind Kind)
{
    public PieceParts? Parts { get; init; }

    public long MatchId { get; init; }

    /// <summary>A <see cref="Hand"/>, encrypted.</summary>
    public string? Hand { get; init; }

    public long MaxPrice { get; init; }

    public WalletRequest? Request { get; init; }

    public string? Signature { get; init; }

    /// <summary>Whether a take-over has come as far as offering the account.</summary>
    public bool IsOffered { get; init; }
}

internal sealed record Sending(Step Step, Payment Payment);

/// <summary>A kind of transaction.</summary>
internal enum Step
{
    Create,
    PlayHouse,
    Challenge,
    Join,
    Commit,
    Reveal,
    Settle,
    Abandon,
    Buy,
    Link,
    Offer,
    Accept,
}
