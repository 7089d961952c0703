using System.Numerics;
using System.Text.Json;
using Waxseal.Client.Accounts;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Accounts;

/// <summary>With System.Text.Json's default options, as a web server would use it.</summary>
internal sealed class AccountJsonTests
{
    private static readonly Address Someone = Address.Parse("0x00000000000000000000000000000000000dead1");
    private static readonly BigInteger Large = BigInteger.Pow(10, 30) + 1;
    private static readonly DateTimeOffset Expiry = DateTimeOffset.FromUnixTimeSeconds(2_000_000_000);

    [Test]
    public void Batch_KeepsItsDigestAndSignature_AndAFailedRelayStaysFailed()
    {
        using var key = PrivateKey.Generate();
        var batch = new SignedBatch(1, Someone, [new(Someone, Large, CallData.Parse("0x01"))], 2, 3, 4, Expiry)
        {
            Authorization = new Authorization(1, Someone, 0).Sign(key),
        }.SignedBy(key);

        var read = Again(new RelayResult(batch, null, new WaxsealException("Refused.")));

        read.Batch.ComputeDigest().ShouldBe(batch.ComputeDigest());
        read.Batch.Signatures.ShouldBe(batch.Signatures);
        (read.Batch.Authorization, read.Failure!.Message).ShouldBe((batch.Authorization, "Refused."));
    }

    [Test]
    public void StateAndSessions_KeepEveryField()
    {
        var link = new ParentLink(Someone, Someone, true, ParentReach.Only(Someone));
        var state = new AccountState
        {
            Address = Someone,
            Mode = AccountMode.Clone,
            Balance = Large,
            Epoch = 2,
            Owners = Quorum.Of(Someone),
            OfferedTo = Someone,
            Guardians = Quorum.Of(Someone),
            RecoveryDelay = TimeSpan.FromDays(1),
            Recovery = new(Someone, Expiry),
            Parents = [link],
        };
        var grant = new SessionGrant(Someone, Expiry, [new(Someone, new(0xa9059cbb), 5)])
        {
            Limits = [new(Someone, Large)],
        };

        Again(state).Balance.ShouldBe(Large);
        Again(new ChildAccount(link, Large, null)).Balance.ShouldBe(Large);
        var session = Again(new HistoryResult<SessionState>([new(grant, [4], [Large - 1])], "Pruned.")).Items[0];
        (session.Grant.Limits[0].PerDay, session.LeftToday[0]).ShouldBe((Large, Large - 1));
        session.Grant.Permissions.ShouldBe(grant.Permissions);
        Again(new NewAccount(Quorum.Of(Someone), 7) { Session = grant }).Index.ShouldBe(7);
        Again(new SponsorPolicy([new(Someone, new(1))]) { IsMaxGasExact = true }).IsMaxGasExact.ShouldBeTrue();
    }

    [Test]
    public void FlatRecords_ComeBackEqual()
    {
        var hash = Keccak256.HashText("a transaction");
        ShouldSurvive(new CreatedAccount(Someone, Large, hash));
        ShouldSurvive(new CreatedAccount(Someone, null, hash));
        ShouldSurvive(new DelegationResult(Someone, AccountMode.Clone, hash));
        ShouldSurvive(new PoolResult(Someone, AuthorizationStatus.WrongNonce, hash));
        ShouldSurvive(new Authorization(Large, Someone, 3));
        ShouldSurvive(new Eip712Domain("App", "1", Large, Someone));
        ShouldSurvive(SealedMove.Create(Move.Rock));

        static void ShouldSurvive<T>(T value) => Again(value).ShouldBe(value);
    }

    private static T Again<T>(T value)
    {
        var json = JsonSerializer.Serialize(value);
        var read = JsonSerializer.Deserialize<T>(json)!;
        JsonSerializer.Serialize(read).ShouldBe(json);
        return read;
    }
}
