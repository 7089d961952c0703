using Npgsql;

namespace Waxseal.PostgreSql;

/// <summary>Reads a connection string, and overrides the settings that the stores depend on.</summary>
internal static class ConnectionSettings
{
    /// <summary>How our connections' <c>application_name</c> starts.</summary>
    public const string Application = "waxseal:";

    private const int DefaultPoolSize = 20;

    // A lease session, a trail's transaction, and a read beside them.
    private const int MinPoolSize = 3;

    public static NpgsqlConnectionStringBuilder Parse(string connectionString)
    {
        ArgumentNullException.ThrowIfNull(connectionString);
        var settings = TryRead(connectionString.Trim());

        // Without its semicolon, a password becomes part of one of these, which messages name.
        if (string.IsNullOrWhiteSpace(settings?.Host)
            || $"{settings.Host}{settings.Database}{settings.Username}".Contains('=', StringComparison.Ordinal))
        {
            throw new ArgumentException(
                "The PostgreSQL connection string is malformed, has an unknown setting, or names no host. Write it as "
                + "Host=HOST;Database=NAME;Username=USER;Password=… or as postgres://USER:…@HOST/NAME.");
        }

        // Npgsql's own default is all the connections that a server allows by default.
        if (!settings.ShouldSerialize("Maximum Pool Size"))
            settings.MaxPoolSize = Math.Max(DefaultPoolSize, settings.MinPoolSize);
        if (settings.MaxPoolSize < Math.Max(MinPoolSize, settings.MinPoolSize))
            throw new ArgumentException($"Maximum Pool Size must be at least {MinPoolSize}, and the minimum.");
        if (settings.Host.Contains(',', StringComparison.Ordinal))
            settings.TargetSessionAttributes = "primary";

        settings.ApplicationName = Application + settings.ApplicationName;
        settings.NoResetOnClose = true;
        settings.Enlist = settings.Multiplexing = false;
        settings.IncludeErrorDetail = settings.IncludeFailedBatchedCommand = settings.LogParameters = false;
        settings.PersistSecurityInfo = false;

        // Otherwise Npgsql looks for Kerberos first, and prints an error where that is not installed.
        if (!settings.ShouldSerialize("GSS Encryption Mode"))
            settings.GssEncryptionMode = GssEncryptionMode.Disable;
        return settings;
    }

    // The parsers' own errors quote the text, which may be part of a password.
    private static NpgsqlConnectionStringBuilder? TryRead(string text)
    {
        try
        {
            return text.StartsWith("postgres://", StringComparison.Ordinal)
                || text.StartsWith("postgresql://", StringComparison.Ordinal)
                    ? FromUrl(new Uri(text))
                    : new NpgsqlConnectionStringBuilder(text);
        }
        catch (Exception error)
            when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            return null;
        }
    }

    private static NpgsqlConnectionStringBuilder? FromUrl(Uri url)
    {
        // A password with a bare slash or the like would be taken for a host or a database, which messages name.
        if (url.Fragment != "" || url.PathAndQuery.Contains('@', StringComparison.Ordinal))
            return null;

        var user = url.UserInfo.Split(':', 2);
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = Part(url.AbsolutePath.TrimStart('/')),
            Username = Part(user[0]),
            Password = Part(user.ElementAtOrDefault(1)),
        };
        foreach (var pair in url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            if (pair.Split('=', 2) is not [var name, var value])
                return null;
            var setting = name switch
            {
                "sslrootcert" => "Root Certificate",
                "sslcert" => "SSL Certificate",
                "sslkey" => "SSL Key",
                "connect_timeout" => "Timeout",
                _ => Uri.UnescapeDataString(name).Replace('_', ' '),
            };
            settings[setting] = Part(name == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value);
        }

        return settings;

        static string? Part(string? text) => string.IsNullOrEmpty(text) ? null : Uri.UnescapeDataString(text);
    }
}
