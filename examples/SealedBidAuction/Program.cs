using SealedBidAuction;
using SealedBidAuction.Auctions.ContractDefinition;
using SealedBidAuction.PlayMoney.ContractDefinition;
using Waxseal.Chain;
using Waxseal.Primitives;

if (Environment.GetEnvironmentVariable("PRIVATE_KEY") is not { } secret)
    return Usage();

using var key = PrivateKey.Parse(secret);
var rpcUrl = new Uri(Environment.GetEnvironmentVariable("RPC_URL") ?? "http://127.0.0.1:8545");

#region docs:own-register
await using var chain = await ChainConnection.OpenAsync(rpcUrl, key);
chain.AddGameKind(new AuctionKind());
#endregion

switch (args)
{
    case ["token", .. var holders]:
        var money = await chain.DeployAsync(new PlayMoneyDeployment { Holders = [.. holders] });
        Console.WriteLine($"Deployed a token at {money.Address}.");
        return 0;
    case ["open", var deposit]:
        await OpenAsync(deposit, Address.Zero);
        return 0;
    case ["open", var deposit, var token]:
        await OpenAsync(deposit, Address.Parse(token));
        return 0;
    case ["bid", var contract, var id, var amount]:
        await BidAsync(Address.Parse(contract), long.Parse(id), amount);
        return 0;
    case ["resume"]:
        #region docs:own-resume
        var outcomes = await chain.Games.ResumeAllAsync();
        foreach (var (game, result, error) in outcomes)
            Console.WriteLine($"{game}: {result ?? error?.Message}");
        #endregion
        return outcomes.Any(outcome => outcome.Error is not null) ? 1 : 0;
    default:
        return Usage();
}

// The seller does not wait. The auction is in their vault, so `resume` collects the price.
async Task OpenAsync(string deposit, Address token)
{
    var contract = (await chain.DeployAsync(new AuctionsDeployment(), key: "auctions")).Address;
    var money = await Money.OfAsync(chain, token);
    var open = new OpenFunction { Token = token, Deposit = money.Parse(deposit), Phase = 600 };
    var game = await chain.Games.EnterAsync(new OpenGame("auction", contract), TransactionRequest.Of(contract, open));
    Console.WriteLine($"Opened {game} at {contract}.");
}

async Task BidAsync(Address contract, long id, string amount)
{
    var auction = await chain.QueryAsync<AuctionsFunction, AuctionsOutputDTO>(contract, new() { Id = id });
    var money = await Money.OfAsync(chain, Address.Parse(auction.Token));
    var value = await money.OfferAsync(chain, contract, auction.Deposit);

    #region docs:own-play
    var bid = new Bid(money.Parse(amount), Salt.Generate());
    var commitment = await Bid.StoreOf(chain, contract).SealAsync(bid, each => each.CommitmentIn(chain, contract, id));

    // The salt differs in every run. The intent does not, so running this again goes on with the first bid.
    var call = new BidFunction { Id = id, Commitment = commitment, AmountToSend = value };
    var stake = TransactionRequest.Of(contract, call) with { Intent = $"bid/{id}" };
    Console.WriteLine(await chain.Games.PlayAsync(new OpenGame("auction", contract), stake));
    #endregion
}

static int Usage()
{
    Console.Error.WriteLine(
        "Set PRIVATE_KEY and RPC_URL. Then: token HOLDER... | open DEPOSIT [TOKEN] | bid CONTRACT ID AMOUNT | resume");
    return 2;
}
