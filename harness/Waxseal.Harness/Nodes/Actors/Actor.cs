using System.Numerics;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.Hex.HexTypes;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Web3;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness;

/// <summary>
/// Someone who can send transactions: a test account, an impersonated address or a hostile contract. It converts to
/// its address, so it can be passed wherever a service takes one.
/// </summary>
public abstract class Actor
{
    private readonly Lazy<IWeb3> web3;

    private protected Actor(DevNode node, string name, string address)
    {
        Node = node;
        Name = name;
        Address = address;
        web3 = new Lazy<IWeb3>(() => new Web3(CreateSender(), node.Rpc));
    }

    /// <summary>The node that it acts on.</summary>
    public DevNode Node { get; }

    /// <summary>Its name in failure messages.</summary>
    public string Name { get; }

    /// <summary>Its address, checksummed like those that Nethereum decodes.</summary>
    public string Address { get; }

    /// <summary>
    /// A client that calls and sends as this actor, for any generated service. Whatever reverts throws a
    /// <see cref="RevertedException"/>.
    /// </summary>
    public IWeb3 Web3 => web3.Value;

    /// <summary>The actor's address.</summary>
    public static implicit operator string(Actor actor) => actor.Address;

    /// <summary>Its balance in wei.</summary>
    public Task<BigInteger> GetBalanceAsync() => Node.GetBalanceAsync(Address);

    /// <summary>Sends wei, with or without calldata, and waits for the receipt.</summary>
    public Task<TransactionReceipt> SendAsync(string to, BigInteger value, byte[]? data = null) =>
        Web3.TransactionManager.SendTransactionAndWaitForReceiptAsync(new TransactionInput
        {
            From = Address,
            To = Hex.Address(to),
            Value = new HexBigInteger(Hex.Quantity(value)),
            Data = data?.ToHex(prefix: true),
        });

    /// <summary>Its name.</summary>
    public override string ToString() => Name;

    private protected abstract Sender CreateSender();
}
