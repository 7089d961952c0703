using System.Numerics;
using Nethereum.ABI;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.PlayerAccount;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using Linking = Waxseal.Contracts.AccountLinks.ContractDefinition;

namespace Waxseal.Contracts.Tests.Accounts;

/// <summary>
/// Bob's key delegates, with nothing revoked on arrival, after other code has left Carol a way in. That code can write
/// the key's storage and call anything as the key, for which a second copy of the account stands in.
/// </summary>
internal sealed class PlantedStorageTests : AccountTest
{
    private static readonly BigInteger EpochSlot = RootOf("waxseal.account.base");

    private string _other = "";

    private static AccountCall RevokeAll => Self(new RevokeAllFunction());

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        _other = (await PlayerAccountService.DeployContractAndGetServiceAsync(
            Deployer.Web3, new() { AccountLinks = Links.ContractAddress })).ContractAddress;
        await Bob.DelegateToAsync(_other);
    }

    [Test]
    public async Task OwnersOffersAndRecoveries_InTheKeysStorage_AreNeverRead()
    {
        var (owners, recovery) = (RootOf("waxseal.account.owners"), RootOf("waxseal.account.recovery"));
        var carol = Number(Carol.Address.HexToByteArray());
        foreach (var quorum in new[] { owners, recovery })
        {
            await Node.SetStorageAsync(Bob, quorum, 0x0101);
            await Node.SetStorageAsync(Bob, HashOf(0, quorum + 1), carol);
        }

        await Node.SetStorageAsync(Bob, owners + 2, carol);
        await Node.SetStorageAsync(Bob, recovery + 4, carol);
        await ArriveAsync();

        await SendAsync(Carol, Bob, Note).ShouldRevertWith<NotAccountAuthorityError>();
        (await At(Bob).RecoveryQueryAsync()).NewOwner.ShouldBe(Zero);
        (await At(Bob).OwnersQueryAsync()).OfferedTo.ShouldBe(Zero);
        (await At(Bob).GuardiansQueryAsync()).Members.ShouldBeEmpty();
    }

    [Test]
    public async Task WhatOtherCodeGranted_ForThisEpochOrALaterOne_NeverWakes([Values(0, 1)] int epoch)
    {
        await Node.SetStorageAsync(Bob, EpochSlot, epoch);
        await SendAsync(Bob, Bob, Grant(Carol, [Allow(Note)]), SetOwners(1, Carol), Offer(Carol));
        await Links.As(Carol).ClaimRequestAndWaitForReceiptAsync(Bob);
        await AsSessionOfBobAsync().ShouldSucceed();
        await Node.SetStorageAsync(Bob, EpochSlot, 0);

        await ArriveAsync();

        for (var round = 0; round < 2; round++)
        {
            (await At(Bob).EpochQueryAsync()).ShouldBe(round);
            await ShouldBeShutOutAsync();
            await SendAsync(Bob, Bob, RevokeAll);
        }
    }

    [Test]
    public async Task AnEpochThatIsPutBack_RevivesNothing([Values(0, 4)] int putBackTo)
    {
        await ArriveAsync();
        await Node.SetStorageAsync(Bob, EpochSlot, 5);
        await SendAsync(Bob, Bob, Grant(Carol, [Allow(Note)]), Offer(Carol));
        await Links.As(Carol).ClaimRequestAndWaitForReceiptAsync(Bob);

        // From 4, revoking brings the number 5 round again. From 0, the other code does.
        await Node.SetStorageAsync(Bob, EpochSlot, putBackTo);
        await SendAsync(Bob, Bob, RevokeAll);
        await Node.SetStorageAsync(Bob, EpochSlot, 5);

        await ShouldBeShutOutAsync();
    }

    [Test]
    public async Task ABatch_RunsOnce_UnderAnyCode_AndWhateverIsErased()
    {
        var (earlier, later) = (new Batch(Bob, Note), new Batch(Bob, Note) { Lane = 1 });
        await RelayAsync(earlier, Bob);
        await ArriveAsync();
        await RelayAsync(later, Bob);

        await Node.SetStorageAsync(Bob, HashOf(1, HashOf(0, RootOf("waxseal.account.batches"))), 0);

        await RelayAsync(earlier, Bob).ShouldRevertWith<StaleSequenceError>();
        await RelayAsync(later, Bob).ShouldRevertWith<StaleSequenceError>();
    }

    [Test]
    public async Task AHugePlantedEpoch_DoesNotBlockRevoking()
    {
        await Node.SetStorageAsync(Bob, EpochSlot, (BigInteger.One << 256) - 1);
        await ArriveAsync();

        await SendAsync(Bob, Bob, RevokeAll, RevokeAll);

        (await At(Bob).EpochQueryAsync()).ShouldBe((1L << 32) + 1);
    }

    [Test]
    public async Task OtherCode_CanEndALink_ButNotWidenIt()
    {
        await ArriveAsync();
        await SendAsync(Bob, Bob, Offer(Carol, Reach.Only));
        await Links.As(Carol).ClaimRequestAndWaitForReceiptAsync(Bob);
        await Bob.DelegateToAsync(_other);
        await SendAsync(Bob, Bob, Offer(Carol));

        await ArriveAsync();

        await ShouldBeShutOutAsync();
    }

    [Test]
    public async Task ASessionOrAParent_CannotWriteTheKeysState()
    {
        await ArriveAsync();
        var write = Call(Links.ContractAddress, new Linking.StoreWordFunction { Slot = EpochSlot, Word = 9 });
        await SendAsync(Bob, Bob, Offer(Carol));
        await Links.As(Carol).ClaimRequestAndWaitForReceiptAsync(Bob);

        await SendAsync(Bob, Bob, Grant(Carol, [Allow(write)])).ShouldRevertWith<UnsafePermissionError>();
        await AsParentOfBobAsync(write).ShouldRevertWith<Linking.OutOfReachError>();
    }

    [Test]
    public async Task NoOwnersBatch_CanWriteTheState_SentOrSigned()
    {
        await ArriveAsync();
        await SendAsync(Bob, Bob, SetOwners(1, Carol, Clone));
        var highest = (BigInteger.One << 256) - 1;
        var write = Call(Links.ContractAddress, new Linking.StoreWordFunction { Slot = EpochSlot, Word = highest });
        var padded = new AccountCall { To = write.To, Data = [.. write.Data, 0] };
        var nested = Call(
            Bob, new ExecuteFunction { Mode = Batch.PlainMode, ExecutionData = new Batch(Bob, write).Plain });

        await SendAsync(Carol, Bob, Note, write).ShouldRevertWith<StoreWordRefusedError>();
        await SendAsync(Carol, Bob, padded).ShouldRevertWith<StoreWordRefusedError>();
        await RelayAsync(new Batch(Bob, write), Bob).ShouldRevertWith<StoreWordRefusedError>();
        await AsOwnerAsync(nested).ShouldRevertWith<StoreWordRefusedError>();
        await AsOwnerAsync(write).ShouldRevertWith<StoreWordRefusedError>();

        await SendAsync(Bob, Bob, RevokeAll);
        await ShouldBeShutOutAsync();
    }

    [Test]
    public async Task AKey_IsNeverRecoveredOrHandedOver_WhateverItsStateSays()
    {
        await ArriveAsync();
        var carol = Number(Carol.Address.HexToByteArray());

        // Only a transaction of the key's own can write these.
        await Links.As(Bob).StoreWordRequestAndWaitForReceiptAsync(RootOf("waxseal.account.recovery") + 4, carol);
        await Links.As(Bob).StoreWordRequestAndWaitForReceiptAsync(RootOf("waxseal.account.owners") + 2, carol);

        var account = At(Bob).As(Carol);
        (await account.RecoveryQueryAsync()).NewOwner.ShouldBe(Carol.Address);
        await account.CompleteRecoveryRequestAndWaitForReceiptAsync().ShouldRevertWith<NotACloneError>();
        await account.AcceptOwnershipRequestAndWaitForReceiptAsync(0, []).ShouldRevertWith<NotACloneError>();
        await account.StartRecoveryRequestAndWaitForReceiptAsync(Carol, Batch.Forever, [])
            .ShouldRevertWith<NotACloneError>();
    }

    private static BigInteger Number(byte[] bytes) => new(bytes, isUnsigned: true, isBigEndian: true);

    private static BigInteger HashOf(params BigInteger[] words) => Number(TypedData.Hash(
        new ABIEncode().GetABIEncoded([.. words.Select(word => new ABIValue("uint256", word))])));

    private static BigInteger RootOf(string id) => HashOf(Number(TypedData.Hash(id)) - 1) >> 8 << 8;

    private Task<TransactionReceipt> ArriveAsync() => Bob.DelegateToAsync(Implementation.ContractAddress);

    private async Task ShouldBeShutOutAsync()
    {
        await SendAsync(Carol, Bob, Note).ShouldRevertWith<NotAccountAuthorityError>();
        await AsSessionOfBobAsync().ShouldRevertWith<SessionInactiveError>();
        await AsParentOfBobAsync(Note).ShouldRevertWith<Linking.NotLinkedError>();
        (await Links.ParentsOfQueryAsync(Bob)).ShouldBeEmpty();
    }

    private async Task<TransactionReceipt> AsSessionOfBobAsync()
    {
        var sequence = (long)await At(Bob).NextSequenceQueryAsync(Carol, 0);
        var epoch = (long)await At(Bob).EpochQueryAsync();
        return await RelayAsync(new Batch(Bob, Note) { Session = Carol, Sequence = sequence, Epoch = epoch }, Carol);
    }

    private Task<TransactionReceipt> AsParentOfBobAsync(AccountCall call) => Links.As(Carol)
        .ActRequestAndWaitForReceiptAsync(Bob, [new() { To = call.To, Value = call.Value, Data = call.Data }]);
}
