using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Waxseal.Client.Vault;

namespace Waxseal.Server.Startup;

/// <summary>
/// Data Protection's keys, encrypted in the vault, so that a cookie or a form outlives a restart and is good at every
/// instance. The interface is synchronous, and is called about once a day.
/// </summary>
internal sealed class KeyRing(IVault vault, VaultKey key) : IXmlRepository
{
    private const int Version = 1;

    private readonly VaultFolder _folder = new(vault, "server/key-ring");
    private volatile string _seen = "";

    public static void Register(IServiceCollection services)
    {
        services.AddDataProtection().SetApplicationName("waxseal-server");
        services.AddOptions<KeyManagementOptions>()
            .Configure<IVault, VaultKey>((options, vault, key) => options.XmlRepository = new KeyRing(vault, key));
    }

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        var entries = _folder.ListAsync<Stored>(CancellationToken.None).GetAwaiter().GetResult();
        _seen = string.Join(' ', entries.Select(entry => entry.Name));
        return [.. entries.Select(entry => Open(_folder.KeyOf(entry.Name), entry.Record))];
    }

    /// <summary>
    /// Instances that start together each find no key and make one, and would reject each other's cookies until their
    /// next read, a day later. So a key is named after the ring that it follows. Only the first is stored, and Data
    /// Protection, which reads the ring again after adding to it, takes that one.
    /// </summary>
    public void StoreElement(XElement element, string friendlyName)
    {
        var name = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(_seen)), 0, 16);
        var xml = key.Encrypt(element.ToString(SaveOptions.DisableFormatting), _folder.KeyOf(name));
        _folder.TryAddAsync(name, new Stored(Version, xml)).GetAwaiter().GetResult();
    }

    private XElement Open(string place, Stored stored) =>
        stored.Version > Version ? throw new NewerFormatException(place, stored.Version, Version)
        : key.TryDecrypt(stored.Xml, place, out var xml) ? XElement.Parse(xml)
        : throw new VaultException($"The vault's entry {place} is damaged.") { DamagedKey = place };

    private sealed record Stored(int Version, string Xml);
}
