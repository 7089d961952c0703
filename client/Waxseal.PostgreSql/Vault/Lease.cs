namespace Waxseal.PostgreSql;

/// <summary>A lock that is held for as long as its session lasts.</summary>
internal sealed class Lease : VaultLease
{
    private readonly string _name;
    private readonly Hold _hold;

    public Lease(string name, Session session, Action<Lease> release)
        : this(name, session, new Hold(session)) => _hold.Release = () => release(this);

    private Lease(string name, Session session, Hold hold)
        : base(hold, hold.Lost.Token) => (_name, Session, _hold) = (name, session, hold);

    public Session Session { get; }

    public override async ValueTask EnsureHeldAsync(CancellationToken cancellationToken = default)
    {
        try
        {
            await Session.RunAsync(each => each.ExecuteAsync([Sql.Statement("SELECT")]), cancellationToken)
                .ConfigureAwait(false);
        }
        catch (Exception error) when (Faults.IsFault(error))
        {
            _hold.Lose();
            throw new LeaseLostException(_name, error);
        }
    }

    /// <summary>Passes the session's end on to the holder, until the lock is released.</summary>
    private sealed class Hold : IDisposable
    {
        private readonly CancellationTokenRegistration _watch;

        public Hold(Session session) => _watch = session.Ended.Register(Lose);

        public CancellationTokenSource Lost { get; } = new();

        public Action? Release { get; set; }

        // The holder's callbacks run elsewhere, so that they can neither block nor break the session's own.
        public void Lose() => _ = Lost.CancelAsync();

        public void Dispose()
        {
            _watch.Unregister();
            Release?.Invoke();
        }
    }
}
