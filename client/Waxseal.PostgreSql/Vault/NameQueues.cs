namespace Waxseal.PostgreSql;

/// <summary>
/// Makes one process's tasks take turns at a name. The server cannot, as it grants a session a lock that it has.
/// </summary>
internal sealed class NameQueues
{
    private readonly Dictionary<string, Line> _lines = [];

    /// <returns>False if it was not to wait, and the name is taken.</returns>
    public async Task<bool> EnterAsync(string name, bool waits, CancellationToken token)
    {
        Line? line;
        lock (_lines)
        {
            if (!_lines.TryGetValue(name, out line))
                _lines[name] = line = new Line();
            line.Users++;
        }

        var isEntered = false;
        try
        {
            return isEntered = await line.WaitAsync(waits ? Timeout.Infinite : 0, token).ConfigureAwait(false);
        }
        finally
        {
            if (!isEntered)
                Forget(name);
        }
    }

    public void Leave(string name) => Forget(name).Release();

    private Line Forget(string name)
    {
        lock (_lines)
        {
            var line = _lines[name];
            if (--line.Users == 0)
                _lines.Remove(name);
            return line;
        }
    }

    private sealed class Line() : SemaphoreSlim(1)
    {
        public int Users { get; set; }
    }
}
