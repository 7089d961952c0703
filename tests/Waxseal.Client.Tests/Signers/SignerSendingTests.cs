using Waxseal.Client.Tests.Chain;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Signers;

internal sealed class SignerSendingTests : SendingTest
{
    private TestKms _kms = null!;

    [SetUp]
    public async Task FundAsync()
    {
        _kms = new TestKms("sender");
        await Node.SetBalanceAsync(_kms.Address, Ether(10));
    }

    [Test]
    public async Task Kms_SendsManyAtOnce_WithOneSignatureEach()
    {
        var (kms, rpcUrl, options) = (_kms, Node.Url, TestOptions());
        #region docs:signer-kms
        var publicKey = PublicKey.FromSubjectPublicKeyInfo(kms.PublicKeyInfo);
        var signer = new ExternalSigner(publicKey, (digest, token) => kms.SignAsync(digest, token));

        await using var connection = await WaxsealConnection.OpenAsync(rpcUrl, signer, options);
        #endregion

        var receipts = await Task.WhenAll(
            Enumerable.Range(1, 8).Select(wei => connection.SendAsync(Pay(wei), default)));

        receipts.ShouldAllBe(each => signer.Address == each.From);
        (await PaidAsync(), kms.Requests).ShouldBe((36, 8));
    }

    [Test]
    public async Task BadSigner_SendsNothing_AndLeavesNoGap([Values("fails", "wrong key", "not DER")] string fault)
    {
        var proxy = StartProxy();
        var connection = await OpenAsync(_kms.Signer, proxy);
        if (fault == "fails")
            _kms.FailOnce();
        else if (fault == "wrong key")
            _kms.UseTheWrongKeyOnce();
        else
            _kms.Next(_ => Task.FromResult(new byte[64]));

        var error = await Should.ThrowAsync<SignerException>(connection.SendAsync(Pay(7) with { Key = "k" }, default));

        error.Signer.ShouldBe(_kms.Address);
        error.Message.ShouldNotContain("SECRET");
        proxy.RawTransactions.ShouldBeEmpty();
        await connection.SendAsync(Pay(7) with { Key = "k" }, default);
        (await PaidAsync(), await Node.GetNonceAsync(_kms.Address)).ShouldBe((7, 1UL));
    }

    [Test]
    public async Task OwnSigner_ThatClaimsAnotherAddress_DoesNotSpendItsKeysMoney()
    {
        var connection = await OpenAsync(new Impostor(Address.Parse(Alice.Address), _kms.Signer));

        await Should.ThrowAsync<SignerException>(connection.SendAsync(Pay(7), default));

        (await PaidAsync()).ShouldBe(0);
    }

    [Test]
    public async Task SlowSigner_IsAwaited_AndOneThatHangsCanBeCancelled()
    {
        var connection = await OpenAsync(_kms.Signer);
        using var interrupt = new CancellationTokenSource();
        TaskCompletionSource asked = new(), released = new();
        _kms.Next(async _ =>
        {
            await interrupt.CancelAsync();
            return await new TaskCompletionSource<byte[]>().Task;
        });
        _kms.Next(async digest =>
        {
            asked.SetResult();
            await released.Task;
            return _kms.Sign(digest);
        });

        await Should.ThrowAsync<OperationCanceledException>(connection.SendAsync(Pay(100), interrupt.Token));
        var slow = connection.SendAsync(Pay(1), default);
        await asked.Task;
        var behind = connection.SendAsync(Pay(2), default);
        await Node.AdvanceTimeAsync(TimeSpan.FromMinutes(5));
        released.SetResult();
        await Task.WhenAll(slow, behind);

        (await PaidAsync(), await Node.GetNonceAsync(_kms.Address)).ShouldBe((3, 2UL));
    }

    [Test]
    public async Task Signer_ThatFailsToRaiseAFee_IsAskedAgain()
    {
        var (proxy, warnings) = (StartProxy(), new Warnings());
        var connection = Own(
            await WaxsealConnection.OpenAsync(proxy.Url, _kms.Signer, TestOptions() with { Logger = warnings }));
        _kms.Next(digest => Task.FromResult(_kms.Sign(digest)));
        _kms.FailOnce();

        // The node takes the first version and never mines it.
        _ = proxy.On(
            call => call.IsSend && proxy.RawTransactions.Distinct().Count() == 1,
            call => Task.FromResult<ProxyReply?>(call.Result($"{Keccak256.HashHex((string)call.Params[0]!)}")),
            times: int.MaxValue);
        var deadline = await connection.GetTimeAsync() + TimeSpan.FromDays(1);

        await AsTimePassesAsync(connection.SendAsync(Pay(7) with { Deadline = deadline }, default));

        (await PaidAsync()).ShouldBe(7);
        warnings.ToString().ShouldContain("failed with HttpRequestException");
    }

    [Test]
    public async Task NullKey_StillOpensToRead() =>
        Own(await WaxsealConnection.OpenAsync(Node.Url, null, TestOptions())).CanWrite.ShouldBeFalse();

    private async Task<WaxsealConnection> OpenAsync(ISigner signer, FaultProxy? via = null) =>
        Own(await WaxsealConnection.OpenAsync(via?.Url ?? Node.Url, signer, TestOptions()));

    private sealed record Impostor(Address Address, ISigner Real) : ISigner
    {
        public Task<Signature> SignAsync(Hash32 digest, CancellationToken cancellationToken = default) =>
            Real.SignAsync(digest, cancellationToken);
    }
}
