using System.Numerics;
using Nethereum.Contracts;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.AccountLinks;
using Waxseal.Contracts.AccountRelay;
using Waxseal.Contracts.Mocks.AccountCounterparty;
using Waxseal.Contracts.Mocks.SampleCollectible;
using Waxseal.Contracts.Mocks.SampleToken;
using Waxseal.Contracts.PlayerAccount;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Contracts.PlayerAccountFactory;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using Erc20 = Waxseal.Contracts.Mocks.SampleToken.ContractDefinition;
using Linking = Waxseal.Contracts.AccountLinks.ContractDefinition;
using Other = Waxseal.Contracts.Mocks.AccountCounterparty.ContractDefinition;

namespace Waxseal.Contracts.Tests.Accounts;

/// <summary>Alice owns a clone that holds 10 ETH, 1,000 tokens and collectible 1. The deployer relays.</summary>
internal abstract class AccountTest : ChainTest
{
    protected const string Zero = AddressUtil.ZERO_ADDRESS;
    protected const string Eth = "0xEeeeeEeeeEeEeeEeEeEeeEEEeeeeEeeeeeeeEEeE";
    protected const uint Hour = 3600;

    protected enum Reach : byte
    {
        Only,
        AllExcept,
        All,
    }

    protected AccountLinksService Links { get; private set; } = null!;

    protected PlayerAccountService Implementation { get; private set; } = null!;

    protected PlayerAccountFactoryService Factory { get; private set; } = null!;

    protected AccountRelayService Relay { get; private set; } = null!;

    protected AccountCounterpartyService Counterparty { get; private set; } = null!;

    protected SampleTokenService Token { get; private set; } = null!;

    protected SampleCollectibleService Collectible { get; private set; } = null!;

    protected PlayerAccountService Account { get; private set; } = null!;

    protected string Clone => Account.ContractAddress;

    protected AccountCall Note => Call(Counterparty.ContractAddress, new Other.NoteFunction());

    protected AccountCall Refusal =>
        new()
        {
            To = Counterparty.ContractAddress,
            Data = [.. TypedData.Hash("refuse(uint256)")[..4], .. new byte[31], 7],
        };

    protected static AccountCall Call<T>(string to, T message)
        where T : FunctionMessage => new() { To = to, Value = message.AmountToSend, Data = message.GetCallData() };

    protected static AccountCall Self<T>(T message)
        where T : FunctionMessage => Call(Zero, message);

    protected static AccountCall Pay(string to, BigInteger wei) => new() { To = to, Value = wei, Data = [] };

    protected static AccountCall SetOwners(int threshold, params string[] owners) =>
        Self(new SetOwnersFunction { NewOwners = [.. owners], Threshold = threshold });

    protected static AccountCall SetGuardians(int threshold, params string[] guardians) =>
        Self(new SetGuardiansFunction { NewGuardians = [.. guardians], Threshold = threshold, Delay = Hour });

    protected static AccountCall OfferOwnership(string to) => Self(new OfferOwnershipFunction { NewOwner = to });

    protected static SessionPermission Allow(AccountCall call, uint times = 100) =>
        new() { Target = call.To, Selector = call.Data.Length == 0 ? new byte[4] : call.Data[..4], MaxCalls = times };

    protected static SessionLimit Limit(string token, BigInteger perDay) => new() { Token = token, PerDay = perDay };

    protected static AccountCall Grant(
        string key, SessionPermission[] permissions, SessionLimit[]? limits = null, ulong expiry = Batch.Forever) =>
        Self(new GrantSessionFunction
        {
            Key = key,
            Expiry = expiry,
            Permissions = [.. permissions],
            Limits = [.. limits ?? []],
        });

    protected static byte[] RecoveryDigest(string account, string newOwner, long round, long expiry = Batch.Forever) =>
        TypedData.OfAccount(account, "Recovery(address owner,uint256 round,uint256 expiry)", newOwner, round, expiry);

    protected override async Task SetUpChainAsync()
    {
        var web3 = Deployer.Web3;
        Links = await AccountLinksService.DeployContractAndGetServiceAsync(web3, new());
        Implementation = await PlayerAccountService.DeployContractAndGetServiceAsync(
            web3, new() { AccountLinks = Links.ContractAddress });
        Factory = await PlayerAccountFactoryService.DeployContractAndGetServiceAsync(
            web3, new() { PlayerAccount = Implementation.ContractAddress });
        Relay = await AccountRelayService.DeployContractAndGetServiceAsync(web3, new());
        Counterparty = await AccountCounterpartyService.DeployContractAndGetServiceAsync(web3, new());
        Token = await SampleTokenService.DeployContractAndGetServiceAsync(web3, new());
        Collectible = await SampleCollectibleService.DeployContractAndGetServiceAsync(web3, new());

        Account = await CreateAsync(1, Alice);
        await Deployer.SendAsync(Clone, Ether(10));
        await Token.TransferRequestAndWaitForReceiptAsync(Clone, 1000);
        await Collectible.MintRequestAndWaitForReceiptAsync(Clone);
    }

    protected PlayerAccountService At(string account) => new(Deployer.Web3, account);

    protected async Task<PlayerAccountService> CreateAsync(int threshold, params string[] owners)
    {
        await Factory.CreateRequestAndWaitForReceiptAsync([.. owners], threshold, new byte[32], []);
        return At(await Factory.AddressOfQueryAsync([.. owners], threshold, new byte[32]));
    }

    protected AccountCall Transfer(string to, BigInteger amount) =>
        Call(Token.ContractAddress, new Erc20.TransferFunction { To = to, Value = amount });

    protected AccountCall Approve(BigInteger amount) => Call(
        Token.ContractAddress, new Erc20.ApproveFunction { Spender = Counterparty.ContractAddress, Value = amount });

    /// <summary>Has the counterparty take tokens through its approval.</summary>
    protected AccountCall Pull(BigInteger amount) => Call(
        Counterparty.ContractAddress,
        new Other.PullFunction { Token = Token.ContractAddress, To = Dave, Amount = amount });

    protected AccountCall Offer(string parent, Reach reach = Reach.All, params string[] targets) => Call(
        Links.ContractAddress,
        new Linking.OfferFunction { Parent = parent, Reach = (byte)reach, Targets = [.. targets] });

    protected byte[] ConsentDigest(string child, string parent, long round = 0, long expiry = Batch.Forever)
    {
        const string type = "Link(address child,address parent,uint256 round,uint256 expiry)";
        var message = TypedData.Struct(type, child, parent, round, expiry);
        return TypedData.Digest("AccountLinks", Links.ContractAddress, message);
    }

    protected AccountCall Link(string parent, byte[] consent, long expiry = Batch.Forever) => Call(
        Links.ContractAddress,
        new Linking.LinkFunction
        {
            Parent = parent,
            Reach = (byte)Reach.All,
            Targets = [],
            Expiry = expiry,
            Consent = consent,
        });

    protected Task<TransactionReceipt> SendAsync(Actor sender, string account, params AccountCall[] calls) =>
        At(account).As(sender).ExecuteRequestAndWaitForReceiptAsync(Batch.PlainMode, new Batch(account, calls).Plain);

    protected Task<TransactionReceipt> AsOwnerAsync(params AccountCall[] calls) => SendAsync(Alice, Clone, calls);

    protected Task<TransactionReceipt> RelayAsync(string account, byte[] executionData) =>
        At(account).ExecuteRequestAndWaitForReceiptAsync(Batch.SignedMode, executionData);

    protected Task<TransactionReceipt> RelayAsync(Batch batch, params TestAccount[] signers) =>
        RelayAsync(batch.Account, batch.SignedBy(signers));

    protected async Task<TransactionReceipt> AsSessionAsync(TestAccount key, params AccountCall[] calls)
    {
        var sequence = (long)await Account.NextSequenceQueryAsync(key, 0);
        var epoch = (long)await Account.EpochQueryAsync();
        return await RelayAsync(new Batch(Clone, calls) { Session = key, Sequence = sequence, Epoch = epoch }, key);
    }

    protected Task<TransactionReceipt> AsParentAsync(Actor parent, params AccountCall[] calls) =>
        Links
            .As(parent)
            .ActRequestAndWaitForReceiptAsync(
                Clone,
                [
                    .. calls.Select(call => new Linking.AccountCall
                    {
                        To = call.To,
                        Value = call.Value,
                        Data = call.Data,
                    }),
                ]);

    protected async Task LinkAsync(Actor parent, Reach reach = Reach.All, params string[] targets)
    {
        await AsOwnerAsync(Offer(parent, reach, targets));
        await Links.As(parent).ClaimRequestAndWaitForReceiptAsync(Clone);
    }

    protected async Task<bool> AcceptsAsync(string account, byte[] hash, byte[] signature) =>
        (await At(account).IsValidSignatureQueryAsync(hash, signature)).ToHex() == "1626ba7e";
}
