using Microsoft.Extensions.Logging;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>Plays one scenario out.</summary>
internal sealed class Run
{
    // Ample for the last game to time out and be settled.
    private static readonly TimeSpan Horizon = Fault.Storm + (5 * Fault.Phase);

    // Long enough for a stake that the pool has lost to be sent again.
    private static readonly TimeSpan Quiet = TimeSpan.FromMinutes(3);

    private readonly Scenario _scenario;
    private readonly Random _random;
    private readonly VirtualTime _time;
    private readonly Seat[] _seats;
    private readonly Dictionary<string, Player> _players;
    private TimeSpan _lastActive;

    public Run(World world, Scenario scenario, LogLevel level)
    {
        (_scenario, _random, _time) = (scenario, new Random(scenario.Seed), new VirtualTime(world.Reset()));
        Trace = new Trace(_time, level);
        Chain = new Blockchain(world, _time, Trace, _random);
        Referee = new Referee(world, Chain, _time.Now);
        Chain.Advanced += Observe;
        _seats = [.. scenario.Games.SelectMany(SeatsOf)];

        var disks = scenario.Players.Select(spec => spec.Vault).Distinct().ToDictionary(name => name, _ => new Disk());
        _players = scenario.Players.ToDictionary(spec => spec.Name, spec =>
        {
            var endpoint = new Endpoint(new GethRpc(Chain, spec.HasLogSearch), _time, _random);
            Seat[] seats = [.. _seats.Where(seat => seat.Player == spec)];
            return new Player(spec, seats, disks[spec.Vault], endpoint, world, _time, Trace);
        });

        Seat[] SeatsOf(Pairing pairing, int index)
        {
            var (wire, equalsBefore) = (new Wire(), scenario.Games.Take(index).Count(pairing.HasTermsOf));
            return [new(pairing, isHost: true, wire, world, Find), new(pairing, isHost: false, wire, world, Find)];

            ChainGame? Find() => Referee.GamesOnTermsOf(pairing).ElementAtOrDefault(equalsBefore);
        }
    }

    public Trace Trace { get; }

    public Blockchain Chain { get; }

    public Referee Referee { get; }

    /// <summary>The faults that began before the games were over.</summary>
    public List<Fault> Suffered { get; } = [];

    public TimeSpan Elapsed => _time.Elapsed;

    public long Requests => _players.Values.Sum(player => player.Endpoint.Requests);

    /// <returns>Each broken invariant, in words.</returns>
    public async Task<List<string>> PlayAsync()
    {
        foreach (var spec in _scenario.Players)
        {
            Trace.Add(spec.Name, $"{spec}");
            _players[spec.Name].Start();
        }

        foreach (var fault in _scenario.Faults)
            _time.After(fault.At, () => Suffer(fault));

        await _time.RunUntilAsync(() => Elapsed > Horizon || Elapsed - _lastActive > Quiet);

        var claimedTwice = _seats
            .Where(seat => seat is { IsHost: true, Id: not null })
            .CountBy(seat => $"{seat.Pairing.Kind.Name} {seat.Id}")
            .Where(claims => claims.Value > 1)
            .Select(claims => $"two programs were both told that they had opened {claims.Key}");
        return [.. Referee.Judge(_scenario), .. claimedTwice];
    }

    private void Suffer(Fault fault)
    {
        Suffered.Add(fault);
        Trace.Add(fault.Player ?? "chain", $"* {fault}");
        if (fault.Player is null)
            Chain.Suffer(fault);
        else
            _players[fault.Player].Suffer(fault, _random);
    }

    private void Observe()
    {
        Referee.ReadConfirmedBlocks();
        if (Chain.Pool.Count > 0 || Referee.IsAnyGameRunning || _players.Values.Any(player => player.IsBusy))
            _lastActive = Elapsed;
    }
}
