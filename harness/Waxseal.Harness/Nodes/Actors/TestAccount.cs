using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness;

/// <summary>An account with a publicly known key. Never send it anything of value.</summary>
public sealed class TestAccount : Actor
{
    private readonly TestKey key;

    internal TestAccount(DevNode node, string name, TestKey key)
        : base(node, name, key.Address) => this.key = key;

    /// <summary>Its private key: 0x and 64 hex digits.</summary>
    public string PrivateKey => key.Secret.ToHex(prefix: true);

    /// <summary>Signs a 32-byte digest as it is, for <c>ecrecover</c>.</summary>
    /// <returns>65 bytes: r, s, and v as 27 or 28.</returns>
    public byte[] SignDigest(byte[] digest)
    {
        if (digest.Length != 32)
            throw new ArgumentException($"A digest has 32 bytes, not {digest.Length}.", nameof(digest));
        var (signature, parity) = key.Sign(digest);
        return [.. signature, (byte)(27 + parity)];
    }

    /// <summary>Makes this account run a contract's code, by an EIP-7702 authorisation that it sends itself.</summary>
    /// <param name="implementation">The contract, or the zero address to end the delegation.</param>
    public Task<TransactionReceipt> DelegateToAsync(string implementation) =>
        Web3.TransactionManager.SendTransactionAndWaitForReceiptAsync(new TransactionInput
        {
            // A call to the account itself would already run the new code, which may refuse it.
            To = $"0x{new string('0', 40)}",
            AuthorisationList = [new Authorisation { Address = Hex.Address(implementation) }],
        });

    private protected override Sender CreateSender() => new KeySender(this, key);
}
