using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Accounts;

/// <summary>Two of Bob, Carol and Dave guard the clone. Setting them began round 1.</summary>
internal sealed class RecoveryTests : AccountTest
{
    private TestAccount Heir => Node.Accounts[5];

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        await AsOwnerAsync(SetGuardians(2, Bob, Carol, Dave), Grant(Dave, [Allow(Note)]));
    }

    [Test]
    public async Task Guardians_RecoverOnceTheLockIsOver()
    {
        var readyAt = await Node.GetTimeAsync(await StartAsync(1, Bob, Carol)) + Hour;
        var pending = await Account.RecoveryQueryAsync();
        (pending.NewOwner, pending.ReadyAt, pending.Round).ShouldBe((Heir.Address, readyAt, 2));

        await Node.SetNextBlockTimestampAsync(readyAt - 1);
        await CompleteAsync().ShouldRevertWith(new RecoveryLockedError { ReadyAt = readyAt });
        await Node.SetNextBlockTimestampAsync(readyAt);
        await CompleteAsync().ShouldEmit(new RecoveryCompletedEventDTO { NewOwner = Heir });

        await SendAsync(Heir, Clone, Pay(Heir, 1)).ShouldSucceed();
        await AsOwnerAsync(Note).ShouldRevertWith<NotAccountAuthorityError>();
        await AsSessionAsync(Dave, Note).ShouldRevertWith<SessionInactiveError>();
        await CompleteAsync().ShouldRevertWith<NoRecoveryPendingError>();
        var guardians = await Account.GuardiansQueryAsync();
        (guardians.Members.Count, guardians.Threshold, guardians.Delay).ShouldBe((3, 2, Hour));
    }

    [Test]
    public async Task Start_TakesTheThresholdsSignaturesOfTheExactTerms()
    {
        var forHeir = TypedData.Sign(RecoveryDigest(Clone, Heir, 1), Bob, Carol);
        var late = TypedData.Sign(RecoveryDigest(Clone, Heir, 1, expiry: 5), Bob, Carol);

        await StartAsync(1, Bob).ShouldRevertWith<AccountSignatureInvalidError>();
        await StartAsync(1, Bob, Alice).ShouldRevertWith<AccountSignatureInvalidError>();
        await StartAsync(2, Bob, Carol).ShouldRevertWith<AccountSignatureInvalidError>();
        await Account.StartRecoveryRequestAndWaitForReceiptAsync(Bob, Batch.Forever, forHeir)
            .ShouldRevertWith<AccountSignatureInvalidError>();
        await Account.StartRecoveryRequestAndWaitForReceiptAsync(Heir, 5, late)
            .ShouldRevertWith<AccountSignatureExpiredError>();
        await Account.StartRecoveryRequestAndWaitForReceiptAsync(Zero, Batch.Forever, forHeir)
            .ShouldRevertWith<InvalidSignerError>();
    }

    [Test]
    public async Task Owner_StopsIt_AndTheSignaturesAreSpent([Values("cancel", "replace", "revoke")] string how)
    {
        await StartAsync(1, Bob, Carol).ShouldEmit<RecoveryStartedEventDTO>();

        await AsOwnerAsync(how switch
        {
            "cancel" => Self(new CancelRecoveryFunction()),
            "replace" => SetGuardians(2, Bob, Carol),
            _ => Self(new RevokeAllFunction()),
        });

        await Node.AdvanceTimeAsync(TimeSpan.FromHours(2));
        await CompleteAsync().ShouldRevertWith<NoRecoveryPendingError>();
        await StartAsync(1, Bob, Carol).ShouldRevertWith<AccountSignatureInvalidError>();
        await StartAsync(2, Bob, Carol).ShouldRevertWith<AccountSignatureInvalidError>();
    }

    [Test]
    public async Task WithNoGuardians_NothingCountsAsTheirSignature()
    {
        await AsOwnerAsync(SetGuardians(0));

        foreach (var signature in new[] { [], new byte[65], TypedData.Entry(Zero, []) })
        {
            await Account.StartRecoveryRequestAndWaitForReceiptAsync(Heir, Batch.Forever, signature)
                .ShouldRevertWith<AccountSignatureInvalidError>();
        }
    }

    [Test]
    public async Task Guardians_NeedAThresholdAndAnHoursDelay()
    {
        await AsOwnerAsync(SetGuardians(0, Bob)).ShouldRevertWith<InvalidThresholdError>();
        await AsOwnerAsync(Self(new SetGuardiansFunction { NewGuardians = [Bob], Threshold = 1, Delay = Hour - 1 }))
            .ShouldRevertWith(new RecoveryDelayTooShortError { Minimum = Hour });
    }

    [Test]
    public async Task Completing_InsideTheOldOwnersBatch_IsRefused()
    {
        await StartAsync(1, Bob, Carol);
        await Node.AdvanceTimeAsync(TimeSpan.FromHours(2));

        await AsOwnerAsync(Self(new CompleteRecoveryFunction()), Grant(Alice, [Allow(Note)]))
            .ShouldRevertWith<ReentrancyGuardReentrantCallError>();
    }

    private Task<TransactionReceipt> StartAsync(long round, params TestAccount[] guardians) =>
        Account.StartRecoveryRequestAndWaitForReceiptAsync(
            Heir, Batch.Forever, TypedData.Sign(RecoveryDigest(Clone, Heir, round), guardians));

    private Task<TransactionReceipt> CompleteAsync() => Account.CompleteRecoveryRequestAndWaitForReceiptAsync();
}
