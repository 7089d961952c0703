using System.ComponentModel;
using System.Globalization;
using Microsoft.Extensions.Configuration;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;

namespace Waxseal.Hosting;

/// <summary>
/// The configuration section, read strictly: .NET's binder skips what it cannot use, and quotes values in its errors.
/// Here every key takes effect or is refused by name, as a URL may hold a secret just as a key does.
/// </summary>
internal sealed class HostSettings
{
    private static readonly TimeSpan MaxInterval = TimeSpan.FromHours(1);

    public HostSettings(IConfigurationSection section)
    {
        foreach (var setting in section.GetChildren())
        {
            // Empty is how a later source takes a setting back.
            if (!string.IsNullOrWhiteSpace(setting.Value) || setting.GetChildren().Any())
                Read(setting);
        }

        if (RpcUrl is null)
            throw new InvalidOperationException($"{section.Path}:RpcUrl is not set. It is the node's URL.");
        try
        {
            Options.Validate();
        }
        catch (ArgumentException error)
        {
            throw new InvalidOperationException($"{section.Path}:{error.ParamName} is out of range.", error);
        }
    }

    public Uri RpcUrl { get; private set; } = null!;

    public PrivateKey? PrivateKey { get; private set; }

    public bool Resume { get; private set; } = true;

    public TimeSpan ResumeInterval { get; private set; } = TimeSpan.FromSeconds(10);

    public ConnectionOptions Options { get; private set; } = new();

    private static bool Is(IConfigurationSection setting, string name) =>
        setting.Key.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static T Parse<T>(IConfigurationSection setting, string expected, Func<string, T> parse)
    {
        try
        {
            if (setting.Value is { } text && !setting.GetChildren().Any())
                return parse(text.Trim());
        }
        catch (Exception error) when (error is FormatException or ArgumentException or OverflowException)
        {
        }

        throw new InvalidOperationException($"{setting.Path} must be {expected}.");
    }

    private static Uri UrlOf(IConfigurationSection setting) => Parse(
        setting,
        "an http or https URL",
        text => new Uri(text) is { Scheme: "http" or "https" } url ? url : throw new FormatException());

    private static object? ValueOf(IConfigurationSection setting, Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type == typeof(TimeSpan))
        {
            // .NET reads a bare 30 as thirty days.
            return Parse(
                setting,
                "a time such as 00:00:30",
                text => TimeSpan.Parse(text.Contains(':') ? text : "", CultureInfo.InvariantCulture));
        }

        var converter = TypeDescriptor.GetConverter(type);
        if (!converter.CanConvertFrom(typeof(string)))
            throw new InvalidOperationException($"{setting.Path} cannot be set from configuration. Set it in code.");

        var expected = type == typeof(bool) ? "true or false"
            : type == typeof(VaultKey) ? "32 random bytes, as 64 hex digits or in base64"
            : type == typeof(string) ? "text"
            : "a whole number";
        return Parse(setting, expected, converter.ConvertFromInvariantString);
    }

    private void Read(IConfigurationSection setting)
    {
        if (Is(setting, nameof(RpcUrl)))
        {
            RpcUrl = UrlOf(setting);
        }
        else if (Is(setting, nameof(PrivateKey)))
        {
            PrivateKey = Parse(setting, "a private key in hex", text => PrivateKey.Parse(text));
        }
        else if (Is(setting, nameof(Resume)))
        {
            Resume = (bool)ValueOf(setting, typeof(bool))!;
        }
        else if (Is(setting, nameof(ResumeInterval)))
        {
            ResumeInterval = (TimeSpan)ValueOf(setting, typeof(TimeSpan))!;
            if (ResumeInterval < TimeSpan.FromMilliseconds(1) || ResumeInterval > MaxInterval)
                throw new InvalidOperationException($"{setting.Path} must be above zero, and an hour at most.");
        }
        else if (Is(setting, nameof(Options.Deployment)))
        {
            var path = Parse(setting, "a file's path", text => text);
            Options = Options with { Deployment = DeploymentRecord.Load(path) };
        }
        else if (Is(setting, nameof(Options.FallbackRpcUrls)))
        {
            if (!string.IsNullOrEmpty(setting.Value))
                throw new InvalidOperationException($"{setting.Path} must be a list, as in {setting.Path}:0.");
            var given = setting.GetChildren().Where(url => url.Value != "");
            Options = Options with { FallbackRpcUrls = [.. given.Select(UrlOf)] };
        }
        else
        {
            var property = Array.Find(typeof(ConnectionOptions).GetProperties(), each => Is(setting, each.Name))
                ?? throw new InvalidOperationException($"{setting.Path} is not a setting of Waxseal.");
            property.SetValue(Options, ValueOf(setting, property.PropertyType));
        }
    }
}
