using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.Wager.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Wagers;

/// <summary>What the events under one id say. Two wagers can be made to share an id, so the slot outranks it.</summary>
internal sealed class WagerHistory
{
    private static readonly Hash32 Opened = LogReader.TopicOf<WagerOpenedEventDTO>();
    private static readonly Hash32 Seated = LogReader.TopicOf<SeatTakenEventDTO>();
    private static readonly Hash32 Moved = LogReader.TopicOf<GuestMovedEventDTO>();
    private static readonly Hash32 Ended = LogReader.TopicOf<WagerEndedEventDTO>();

    public static Hash32[] Topics => [Opened, Seated, Moved, Ended];

    public List<WagerTerms> Offers { get; } = [];

    public List<Address> Guests { get; } = [];

    public uint? GuestMove { get; private set; }

    public uint? HostMove { get; private set; }

    public WagerPhase? Ending { get; private set; }

    public static long IdOf(FilterLog log) => (long)Hash32.Parse($"{log.Topics[1]}").ToNumber();

    public static WagerTerms TermsOf(long chainId, EventLog<WagerOpenedEventDTO> log) => new(
        chainId,
        Address.Parse(log.Log.Address),
        Address.Parse(log.Event.Host),
        WagerTerms.OrNull(Address.Parse(log.Event.Guest)),
        WagerTerms.OrNull(Address.Parse(log.Event.Token)),
        Address.Parse(log.Event.Rules),
        log.Event.Stake,
        new Hash32(log.Event.Commitment),
        (long)log.Event.Round,
        TimeSpan.FromSeconds(log.Event.Timeout));

    public void Add(long chainId, FilterLog log)
    {
        var topic = Hash32.Parse($"{log.Topics[0]}");
        if (topic == Opened)
        {
            Offers.Add(TermsOf(chainId, log.DecodeEvent<WagerOpenedEventDTO>()));
        }
        else if (topic == Seated)
        {
            Guests.Add(Address.Parse(log.DecodeEvent<SeatTakenEventDTO>().Event.Guest));
        }
        else if (topic == Moved)
        {
            GuestMove = log.DecodeEvent<GuestMovedEventDTO>().Event.Move;
        }
        else
        {
            var end = log.DecodeEvent<WagerEndedEventDTO>().Event;
            Ending = (WagerPhase)end.Ending;
            HostMove = Ending is WagerPhase.Forfeited or WagerPhase.Lapsed ? null : end.HostMove;
        }
    }

    /// <summary>The terms, and the same with each guest who sat down.</summary>
    public IEnumerable<WagerTerms> FormsOf(WagerTerms terms) =>
        terms.Guest is null ? Guests.Select(guest => terms with { Guest = guest }).Append(terms) : [terms];

    /// <summary>The wager as its events left it; null if they show no end, or another guest.</summary>
    public WagerState? EndOf(WagerTerms terms) =>
        Ending is { } ending && (terms.Guest is not { } guest || Guests.Count == 0 || Guests.Contains(guest))
            ? new(FormsOf(terms).First(), ending, null) { GuestMove = GuestMove, HostMove = HostMove }
            : null;
}
