using System.Numerics;
using Waxseal.Client.Accounts;
using Waxseal.Contracts.AccountLinks.ContractDefinition;
using Waxseal.Primitives;
using EpochFunction = Waxseal.Contracts.PlayerAccount.ContractDefinition.EpochFunction;

namespace Waxseal.Server.Visitors;

// Linking a wallet, and handing the account to one. The wallet only signs.
internal sealed partial class WebArcade
{
    /// <summary>Gives the JSON that the wallet must sign with <c>eth_signTypedData_v4</c>.</summary>
    public async Task<(string? TypedData, Refusal? Refusal)> AskWalletAsync(
        VisitorId id, ActionKind kind, Address wallet, CancellationToken cancellationToken = default)
    {
        try
        {
            var player = RequireFree(await store.FindAsync(id, cancellationToken));
            if (kind is not (ActionKind.Link or ActionKind.TakeOver))
                throw Invalid("A wallet can be linked, or can take the account over.");
            if (wallet.IsZero || wallet == player.Account)
                throw Invalid("That is not a wallet's address.");
            if (kind == ActionKind.Link && player.Wallet is { } linked)
                throw NotNow($"The wallet {linked} is linked already.");

            var request = await RequestAsync(kind, player.Account, wallet, cancellationToken);
            await store.UpdateAsync(id, visitor => visitor with { Asked = request }, cancellationToken);
            return (request.ToTypedData(), null);
        }
        catch (RefusedException refused)
        {
            return (null, refused.Refusal);
        }
    }

    /// <summary>Takes the wallet's signature of what this visitor last asked it.</summary>
    public Task<Refusal?> AnswerWalletAsync(
        VisitorId id, string signature, CancellationToken cancellationToken = default) =>
        ActAsync(id, async (visitor, edit, _) =>
        {
            var request = visitor.Asked ?? visitor.Pending?.Request
                ?? throw NotNow("No wallet has been asked to sign. Start again.");
            if (!Signature.TryParse(signature, out var parsed)
                || !parsed.IsSignedBy(request.Wallet, request.ComputeDigest()))
            {
                throw Invalid($"That is not the signature that {request.Wallet} was asked for.");
            }

            if (visitor.Pending?.Request == request)
                return visitor;

            RequireFree(visitor);
            var order = new Order(request.Kind) { Request = request, Signature = Hex.Encode(parsed.ToArray()) };
            visitor = visitor with { Asked = null, HasWallet = true };
            return await PlaceAsync(id, visitor, order, edit, cancellationToken);
        }, cancellationToken);

    private async Task<WalletRequest> RequestAsync(
        ActionKind kind, Address account, Address wallet, CancellationToken cancellationToken)
    {
        var chain = await connector.GetConnectionAsync(cancellationToken);
        var expiry = await chain.GetTimeAsync(cancellationToken) + WalletRequest.Lifetime;
        if (kind == ActionKind.TakeOver)
        {
            var epoch = await chain.QueryAsync<EpochFunction, BigInteger>(account, new(), cancellationToken);
            return new(kind, chain.Network.ChainId, account, account, wallet, (long)epoch, expiry);
        }

        var links = await new AccountClient(chain, account, signers: []).GetLinksAddressAsync(cancellationToken);
        var link = await chain.QueryAsync<LinkOfFunction, LinkOfOutputDTO>(
            links, new() { Child = account, Parent = wallet }, cancellationToken);
        return new(kind, chain.Network.ChainId, links, account, wallet, (long)link.Round, expiry);
    }
}
