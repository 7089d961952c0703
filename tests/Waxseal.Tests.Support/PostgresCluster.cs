using System.Collections.Concurrent;
using System.Data.Common;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Waxseal.Tests.Support;

/// <summary>
/// A real PostgreSQL of one's own, in a temporary folder and on a free loopback port. It is stopped and removed when
/// it is disposed, or when this process dies. <c>WAXSEAL_INITDB</c> chooses the installation.
/// </summary>
public sealed class PostgresCluster : IAsyncDisposable
{
    public const string User = "waxseal";

    // PostgreSQL refuses to run as root.
    private static readonly string? RunAs = Environment.IsPrivilegedProcess ? "nobody" : null;

    private readonly string _programs = Locate();
    private readonly ConcurrentQueue<string> _log = [];
    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"waxseal-postgres-{Guid.NewGuid():N}");
    private Process? _janitor;
    private Process? _server;
    private int _databases;

    private PostgresCluster()
    {
    }

    public string Password { get; } = $"secret-{Guid.NewGuid():N}";

    public int Port { get; private set; }

    /// <summary>The server's files.</summary>
    public string DataFolder => Path.Combine(_folder, "data");

    public string Log => string.Join('\n', _log);

    public static async Task<PostgresCluster> StartAsync()
    {
        var cluster = new PostgresCluster();
        try
        {
            await cluster.CreateAsync();
            return cluster;
        }
        catch
        {
            await cluster.DisposeAsync();
            throw;
        }
    }

    /// <returns>The connection string of a new, empty database.</returns>
    public async Task<string> CreateDatabaseAsync(string options = "")
    {
        var name = $"test{Interlocked.Increment(ref _databases)}";
        await QueryAsync("Database=postgres", $"CREATE DATABASE {name} {options}");
        return $"Host=127.0.0.1;Port={Port};Database={name};Username={User};Password={Password}";
    }

    /// <summary>Runs SQL with psql, and gives a line for each row, with <c>|</c> between its columns.</summary>
    public Task<string> QueryAsync(string connectionString, string sql) =>
        RunAsync("psql", ["-XAtq", "-v", "ON_ERROR_STOP=1", .. Target(connectionString)], sql);

    /// <summary>What pg_dump writes, which <see cref="QueryAsync"/> restores.</summary>
    public Task<string> DumpAsync(string connectionString, params string[] options) =>
        RunAsync("pg_dump", ["--no-owner", .. options, .. Target(connectionString)]);

    /// <summary>Shuts down in good order.</summary>
    public async Task StopAsync()
    {
        await RunAsync("pg_ctl", ["stop", "-D", DataFolder, "-m", "fast"]);
        await _server!.WaitForExitAsync();
    }

    /// <summary>Kills every process of the server, so that it has to recover from its log.</summary>
    public async Task KillAsync()
    {
        _server!.Kill(entireProcessTree: true);
        await _server.WaitForExitAsync();
    }

    /// <summary>Stops the server if it is running, and starts it on the same port.</summary>
    public async Task RestartAsync()
    {
        if (_server is { HasExited: false })
            await StopAsync();

        // For a moment after a kill, the old processes may still hold the shared memory.
        for (var attempt = 1; !await TryLaunchAsync(); attempt++)
            await (attempt < 20 ? Task.Delay(200) : throw NotStarted());
    }

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref _janitor, null) is not { } janitor)
            return;
        janitor.StandardInput.Close();
        await janitor.WaitForExitAsync();
        janitor.Dispose();
        _server?.Dispose();
    }

    private static string Locate()
    {
        const string Debian = "/usr/lib/postgresql";
        if (Environment.GetEnvironmentVariable("WAXSEAL_INITDB") is { Length: > 0 } chosen)
            return FolderOf(chosen);

        var initdb = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Concat((Directory.Exists(Debian) ? Directory.GetDirectories(Debian) : []).OrderDescending()
                .Select(version => Path.Combine(version, "bin")))
            .Select(folder => Path.Combine(folder, "initdb"))
            .FirstOrDefault(File.Exists);
        return FolderOf(initdb ?? throw new InvalidOperationException(
            "PostgreSQL was not found. Install the server, and put initdb on PATH or set WAXSEAL_INITDB to it."));

        static string FolderOf(string file) =>
            Path.GetDirectoryName(File.ResolveLinkTarget(file, returnFinalTarget: true)?.FullName ?? file)!;
    }

    private async Task CreateAsync()
    {
        // Its input closes when this process ends, however that happens.
        const string CleanUp = """trap '' INT TERM HUP; read _; "$0" stop -D "$1/data" -m immediate; rm -rf "$1" """;
        _janitor = Start("/bin/sh", ["-c", $"exec >/dev/null 2>&1; {CleanUp}", $"{_programs}/pg_ctl", _folder]);
        await RunAsync("/bin/sh", ["-c", """mkdir -m 700 "$0" && cat >"$0/password" """, _folder], Password);
        await RunAsync("initdb", [
            "-D", DataFolder, "-U", User, $"--pwfile={_folder}/password", "--auth=scram-sha-256", "--encoding=UTF8",
            "--locale=C", "--no-sync"]);
        for (var attempt = 1; attempt <= 3; attempt++)
        {
            using (var probe = new TcpListener(IPAddress.Loopback, 0))
            {
                probe.Start();
                Port = ((IPEndPoint)probe.LocalEndpoint).Port;
            }

            if (await TryLaunchAsync())
                return;
        }

        throw NotStarted();
    }

    private async Task<bool> TryLaunchAsync()
    {
        _server?.Dispose();
        _server = Start("postgres", [
            "-D", DataFolder, "-p", $"{Port}", "-c", "listen_addresses=127.0.0.1", "-c", "unix_socket_directories=",
            "-c", "dynamic_shared_memory_type=mmap"]);
        _server.ErrorDataReceived += (_, line) => _log.Enqueue(line.Data ?? "");
        _server.BeginErrorReadLine();
        for (var clock = Stopwatch.StartNew(); !_server.HasExited; await Task.Delay(20))
        {
            if (IsReady())
                return true;
            if (clock.Elapsed > TimeSpan.FromMinutes(2))
                throw NotStarted();
        }

        return false;
    }

    // The file has the server's process id first, and its state last.
    private bool IsReady()
    {
        try
        {
            return File.ReadAllLines(Path.Combine(DataFolder, "postmaster.pid")) is [var id, .., var state]
                && id == $"{_server!.Id}" && state.Trim() == "ready";
        }
        catch (FileNotFoundException)
        {
            return false;
        }
    }

    private InvalidOperationException NotStarted() => new($"PostgreSQL did not start.\n{Log}");

    private string[] Target(string connectionString)
    {
        var database = new DbConnectionStringBuilder { ConnectionString = connectionString }["Database"];
        return ["-h", "127.0.0.1", "-p", $"{Port}", "-U", User, "-d", $"{database}"];
    }

    private async Task<string> RunAsync(string program, string[] arguments, string input = "")
    {
        using var process = Start(program, arguments);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        await process.WaitForExitAsync();
        return process.ExitCode == 0
            ? (await output).TrimEnd()
            : throw new InvalidOperationException($"{program} failed: {await errors}");
    }

    private Process Start(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(Path.Combine(_programs, program), arguments)
        {
            UserName = RunAs,
            WorkingDirectory = "/",
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // PGHOST and the like could point a program at somebody's own server.
        foreach (var name in start.Environment.Keys.Where(key => key is ['P', 'G', ..]).ToList())
            start.Environment.Remove(name);
        (start.Environment["PGPASSWORD"], start.Environment["PGCLIENTENCODING"]) = (Password, "UTF8");
        (start.Environment["HOME"], start.Environment["LC_ALL"]) = (_folder, "C");
        return Process.Start(start)!;
    }
}
