using System.Numerics;
using Nethereum.Util;

#if XUNIT
namespace Waxseal.Harness.Xunit;
#else
namespace Waxseal.Harness.NUnit;
#endif

public abstract partial class ChainTest
{
    private NodeLease? lease;

    /// <summary>The node of this fixture.</summary>
    protected DevNode Node => lease?.Node
        ?? throw new InvalidOperationException("The node is there from SetUpChainAsync on, not in a constructor.");

    /// <summary>Standard account 0.</summary>
    protected TestAccount Deployer => Node.Accounts[0];

    /// <summary>Standard account 1.</summary>
    protected TestAccount Alice => Node.Accounts[1];

    /// <summary>Standard account 2.</summary>
    protected TestAccount Bob => Node.Accounts[2];

    /// <summary>Standard account 3.</summary>
    protected TestAccount Carol => Node.Accounts[3];

    /// <summary>Standard account 4.</summary>
    protected TestAccount Dave => Node.Accounts[4];

    /// <summary>The node that this fixture needs; <see cref="NodeOptions.ForTests"/> unless overridden.</summary>
    protected virtual NodeOptions Options => NodeOptions.ForTests;

    /// <summary>An amount of ether in wei.</summary>
    protected static BigInteger Ether(decimal amount) => UnitConversion.Convert.ToWei(amount);

    /// <summary>Deploys what the fixture's tests share, and keeps the services in fields.</summary>
    protected virtual Task SetUpChainAsync() => Task.CompletedTask;
}
