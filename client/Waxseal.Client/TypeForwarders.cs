using System.Runtime.CompilerServices;
using Waxseal.Client;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Client.Vault;

// Programs compiled against 1.0.0 look for these types here.
[assembly: TypeForwardedTo(typeof(ContractRefusedException))]
[assembly: TypeForwardedTo(typeof(DeployedContract))]
[assembly: TypeForwardedTo(typeof(Ether))]
[assembly: TypeForwardedTo(typeof(IVault))]
[assembly: TypeForwardedTo(typeof(MainnetGuardException))]
[assembly: TypeForwardedTo(typeof(Network))]
[assembly: TypeForwardedTo(typeof(NetworkKind))]
[assembly: TypeForwardedTo(typeof(NodeRefusedException))]
[assembly: TypeForwardedTo(typeof(NodeUnreachableException))]
[assembly: TypeForwardedTo(typeof(SqliteVault))]
[assembly: TypeForwardedTo(typeof(TransactionPendingException))]
[assembly: TypeForwardedTo(typeof(VaultEntry))]
[assembly: TypeForwardedTo(typeof(VaultException))]
[assembly: TypeForwardedTo(typeof(VaultImport))]
[assembly: TypeForwardedTo(typeof(VaultRange))]
[assembly: TypeForwardedTo(typeof(WaxsealException))]
