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

    public static void Register(IServiceCollection services)
    {
        services.AddDataProtection().SetApplicationName("waxseal-server");
        services.AddOptions<KeyManagementOptions>()
            .Configure<IVault, VaultKey>((options, vault, key) => options.XmlRepository = new KeyRing(vault, key));
    }

    public IReadOnlyCollection<XElement> GetAllElements() =>
    [
        .. _folder.ListAsync<Stored>(CancellationToken.None).GetAwaiter().GetResult()
            .Select(entry => Open(_folder.KeyOf(entry.Name), entry.Record)),
    ];

    public void StoreElement(XElement element, string friendlyName)
    {
        var name = Guid.NewGuid().ToString("N");
        var xml = key.Encrypt(element.ToString(SaveOptions.DisableFormatting), _folder.KeyOf(name));
        _folder.TryAddAsync(name, new Stored(Version, xml)).GetAwaiter().GetResult();
    }

    private XElement Open(string place, Stored stored) =>
        stored.Version > Version ? throw new NewerFormatException(place, stored.Version, Version)
        : key.TryDecrypt(stored.Xml, place, out var xml) ? XElement.Parse(xml)
        : throw new VaultException($"The vault's entry {place} is damaged.") { DamagedKey = place };

    private sealed record Stored(int Version, string Xml);
}
