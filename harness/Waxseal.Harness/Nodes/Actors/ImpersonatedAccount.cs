using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;

namespace Waxseal.Harness;

/// <summary>An address that the node sends for without a signature.</summary>
internal sealed class ImpersonatedAccount(DevNode node, string address)
    : Actor(node, node.Names.Of(address), address.ConvertToEthereumChecksumAddress())
{
    private protected override Sender CreateSender() => new UnsignedSender(this);

    private sealed class UnsignedSender(Actor actor) : Sender(actor)
    {
        public override async Task<string> SendTransactionAsync(TransactionInput transactionInput)
        {
            var transaction = WithDefaults(transactionInput);
            transaction.Gas ??= await EstimateGasAsync(
                new CallInput { To = transaction.To, Value = transaction.Value, Data = transaction.Data })
                .ConfigureAwait(false);
            var (_, minedAtOnce) = await ChooseNonceAsync(transaction.Nonce?.Value).ConfigureAwait(false);

            // A snapshot does not cover impersonation, so it lasts for this one transaction.
            await Node.Rpc.CallAsync("hardhat_impersonateAccount", Address).ConfigureAwait(false);
            try
            {
                return await SubmitAsync(transaction, signed: null, minedAtOnce).ConfigureAwait(false);
            }
            finally
            {
                await Node.Rpc.CallAsync("hardhat_stopImpersonatingAccount", Address).ConfigureAwait(false);
            }
        }
    }
}
