using Waxseal.Client;
using Waxseal.Client.Accounts;
using Waxseal.Client.Chain;
using Waxseal.Client.Games;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>
/// An application on the client's public API. It restarts after a kill and follows up a stake that failed, but never
/// retries a game in play: seeing that through is the client's job.
/// </summary>
internal sealed class Player(
    PlayerSpec spec, Seat[] seats, Disk disk, Endpoint endpoint, World world, VirtualTime time, Trace trace)
{
    private const int RetrySeconds = 15;
    private const int MaxEntryAttempts = 40;

    private Process _process = new(time);

    public Endpoint Endpoint => endpoint;

    /// <summary>Whether it may yet stake on something.</summary>
    public bool IsBusy => seats.Any(seat => seat.HasBegun
        ? seat is { IsDone: false, Id: null } && (spec.Reruns || !_process.IsAlive)
        : seat.IsHost || seat.IsDue(time.Elapsed));

    public void Start()
    {
        _process = new Process(time);
        _ = RunAsync(_process);
    }

    public void Suffer(Fault fault, Random random)
    {
        switch (fault.Kind)
        {
            case FaultKind.Kill:
                KillSoon(sideEffects: random.Next(1, 8), atLatest: fault.Duration / 2);
                time.After(fault.Duration, Start);
                break;
            case FaultKind.DiskFull or FaultKind.LongDiskFull:
                disk.Failures++;
                time.After(fault.Duration, () => disk.Failures--);
                break;
            case FaultKind.DamagedEntry:
                disk.Damage(random);
                break;
            case FaultKind.OddReply:
                endpoint.IsNextReplyOdd = true;
                break;
            default:
                endpoint.Fault = fault.Kind;
                time.After(fault.Duration, () => endpoint.Fault = null);
                break;
        }
    }

    private void KillSoon(int sideEffects, TimeSpan atLatest)
    {
        time.After(atLatest, Kill);
        _process.AtSideEffect = () =>
        {
            if (--sideEffects == 0)
                Kill();
        };

        void Kill()
        {
            if (_process.IsAlive)
                Say("is killed");
            _process.Kill();
        }
    }

    private async Task RunAsync(Process process)
    {
        Say("starts");
        var connection = await ConnectAsync(process);
        if (!spec.Reruns && time.Elapsed > TimeSpan.FromSeconds(1))
            _ = ResumeAsync(connection, process);
        foreach (var seat in seats.Where(seat => !seat.IsDone && (spec.Reruns || !seat.HasBegun)))
            _ = PlayAsync(seat, connection, process);
    }

    private async Task<WaxsealConnection> ConnectAsync(Process process)
    {
        while (true)
        {
            try
            {
                var payer = await world.ConnectAsync(spec.Payer, process, disk, endpoint, trace.LoggerFor(spec.Name));
                if (spec.Identity != World.AccountHolder)
                    return payer;
                var (account, sessionKey) = (world.AddressOf(spec.Identity), World.KeyOf(spec.Identity));
                return new AccountClient(new Sponsor(payer), account, sessionKey).Connect();
            }
            catch (WaxsealException error) when (error is NodeUnreachableException or NodeRefusedException)
            {
                await process.SleepAsync(1);
            }
        }
    }

    private async Task PlayAsync(Seat seat, WaxsealConnection connection, Process process)
    {
        // Nobody starts a game while their machine is known to be in trouble.
        while (!seat.HasBegun && (!seat.IsDue(time.Elapsed) || endpoint.Fault is not null || disk.Failures > 0))
            await process.SleepAsync(5);

        seat.HasBegun = true;
        for (var attempt = 0; attempt < MaxEntryAttempts; attempt++)
        {
            try
            {
                var id = spec.Reruns ? KnownId(seat) : null;
                Say($"{(id is null ? "enters" : "goes on with")} {seat.Pairing}");
                var outcome = await seat.PlayAsync(connection, process, id);
                await process.CheckpointAsync();
                Say($"has {outcome} {seat.Pairing.Kind.Name} {seat.Id}");
                break;
            }
            catch (Exception error)
            {
                await process.CheckpointAsync();
                Say($"FAILS in {seat.Pairing}: {Explain(error)}");
            }

            if (seat.Id is not null)
                break;
            await process.SleepAsync(RetrySeconds);
            if (!spec.Reruns)
            {
                await ResumeAsync(connection, process);
                break;
            }
        }

        seat.IsDone = true;
    }

    // Once the vault lists a game under its id, the user can see it, and the same call would mean a second one.
    private long? KnownId(Seat seat) => seat.Id ?? (seat.Game is { } game && disk.Lists(game) ? game.Id : null);

    private async Task ResumeAsync(WaxsealConnection connection, Process process)
    {
        try
        {
            Say("resumes");
            foreach (var (kind, id, result, error) in await new PlayerGames(connection).ResumeAsync(spec.Move))
                Say(error is null ? $"has {result?.Outcome} {kind} {id}" : $"FAILS in {kind} {id}: {Explain(error)}");
        }
        catch (Exception error)
        {
            await process.CheckpointAsync();
            Say($"FAILS to resume: {Explain(error)}");
        }
    }

    private static string Explain(Exception error) =>
        error is WaxsealException or IOException ? $"{error.GetType().Name}: {error.Message}" : $"{error}";

    private void Say(string what) => trace.Add(spec.Name, what);
}
