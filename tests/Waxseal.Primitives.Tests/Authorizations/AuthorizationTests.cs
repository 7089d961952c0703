using System.Text.Json;
using Nethereum.Model;
using Nethereum.RPC.Eth.DTOs;

namespace Waxseal.Primitives.Tests.Authorizations;

public class AuthorizationTests
{
    private static readonly Address First = Address.Parse(new string('1', 40));
    private static readonly Address Second = Address.Parse(new string('2', 40));

    [Test]
    public void Sign_MatchesTheVectors()
    {
        foreach (var vector in Vectors.Primitives("authorizations"))
        {
            using var key = PrivateKey.Parse(vector.Text("testKey"));
            var authorization = new Authorization(
                vector.GetProperty("chainId").GetInt64(),
                Address.Parse(vector.Text("address")),
                vector.GetProperty("nonce").GetUInt64());
            var expected = new SignedAuthorization(
                authorization, vector.GetProperty("yParity").GetByte(), vector.Hash("r"), vector.Hash("s"));

            authorization.SigningHash().ShouldBe(vector.Hash("signingHash"));
            authorization.Sign(key).ShouldBe(expected);
            expected.RecoverAuthority().ToString().ShouldBe(vector.Text("authority"));
            JsonSerializer.Deserialize<SignedAuthorization>(JsonSerializer.Serialize(expected)).ShouldBe(expected);
            SignedAuthorization.FromAuthorisation((Authorisation)expected).ShouldBe(expected);
        }
    }

    [Test]
    public void LeadingZeros_AreDroppedFromJsonAndRlp()
    {
        foreach (var vector in Vectors.Interop("shortAuthorizations"))
        {
            var tuple = vector.GetProperty("rpc").Deserialize<SignedAuthorization>()!;

            tuple.RecoverAuthority().ShouldBe(PrivateKey.Parse(vector.Text("testKey")).Address);
            JsonElement.DeepEquals(JsonSerializer.SerializeToElement(tuple), vector.GetProperty("rpc")).ShouldBeTrue();
            AuthorisationListRLPEncoderDecoder.Encode([tuple.ToAuthorisation7702Signed()])
                .ShouldBe(vector.Bytes("rlp"));
        }
    }

    [Test]
    public void Validate_FollowsEip7702()
    {
        using var key = PrivateKey.Generate();
        var good = new Authorization(1, First, 0).Sign(key);
        var mirrored =
            good with { YParity = (byte)(good.YParity ^ 1), S = CurveOrder.Of(Curve.Secp256k1).Negate(good.S) };

        good.Validate(1).ShouldBe(AuthorizationStatus.Valid);
        good.Validate(2).ShouldBe(AuthorizationStatus.WrongChain);
        new Authorization(0, Address.Zero, 0).Sign(key).Validate(56).ShouldBe(AuthorizationStatus.Valid);
        new Authorization(1, First, ulong.MaxValue).Sign(key).Validate(1).ShouldBe(AuthorizationStatus.NonceTooLarge);
        foreach (var bad in new[] { mirrored, good with { YParity = 27 }, good with { R = Hash32.Zero } })
        {
            bad.Validate(1).ShouldBe(AuthorizationStatus.BadSignature);
            Refusal.OfValue(() => bad.RecoverAuthority()).ShouldContain("no authority");
        }

        Refusal.OfValue(() => new Authorization(-1, First, 0)).ShouldContain("chain id");
    }

    [Test]
    public void GasCost_ChargesEveryTupleAndRefundsExistingAccounts()
    {
        var gas = AuthorizationList.GasCost(tuples: 5, existingAuthorities: 3);

        (gas.Upfront, gas.Net).ShouldBe((125_000, 87_500));
        Should.Throw<ArgumentOutOfRangeException>(() => AuthorizationList.GasCost(1, 2));
    }

    [Test]
    public void Process_AppliesTuplesInOrder()
    {
        using var fresh = PrivateKey.Generate();
        using var delegated = PrivateKey.Generate();
        using var contract = PrivateKey.Generate();
        var accounts = new Dictionary<Address, AuthorityState>
        {
            [delegated.Address] = new(7, Delegation.CodeFor(First)),
            [contract.Address] = new(1, new byte[] { 0x60 }),
        };

        var outcome = AuthorizationList.Process(
            [
                new Authorization(1, First, 0).Sign(fresh),
                new Authorization(1, First, 0).Sign(fresh),
                new Authorization(0, Second, 1).Sign(fresh),
                new Authorization(2, First, 2).Sign(fresh),
                new Authorization(1, Address.Zero, 7).Sign(delegated),
                new Authorization(1, First, 1).Sign(contract),
            ],
            chainId: 1,
            accounts.GetValueOrDefault);

        outcome.Results.ShouldBe(
        [
            new(AuthorizationStatus.Valid, fresh.Address),
            new(AuthorizationStatus.WrongNonce, fresh.Address),
            new(AuthorizationStatus.Valid, fresh.Address),
            new(AuthorizationStatus.WrongChain, null),
            new(AuthorizationStatus.Valid, delegated.Address),
            new(AuthorizationStatus.AuthorityHasCode, contract.Address),
        ]);
        outcome.Delegations
            .ShouldBe([new(fresh.Address, Second), new(delegated.Address, Address.Zero)], ignoreOrder: true);
        outcome.Gas.ShouldBe(new AuthorizationGas(Upfront: 150_000, Refund: 25_000));
    }

    [Test]
    public void Process_RefusesAnEmptyList() =>
        Refusal.OfValue(() => AuthorizationList.Process([], 1, _ => default)).ShouldContain("at least one");

    [Test]
    public void Delegation_IsThePrefixAndTheAddress()
    {
        var code = Hex.Decode("ef0100" + new string('1', 40));

        Delegation.CodeFor(First).ShouldBe(code);
        Delegation.CodeFor(Address.Zero).ShouldBeEmpty();
        Delegation.TargetOf(code).ShouldBe(First);
        Delegation.TargetOf([.. code, 0]).ShouldBeNull();
        Delegation.TargetOf([]).ShouldBeNull();
    }

    [Test]
    public void DamagedJson_IsRefusedCleanly()
    {
        var seeds = Vectors.Interop("shortAuthorizations").Select(vector => vector.Text("rpc"));
        Seeded.ShouldOnlyBeRefusedWith<JsonException, string>(
            Seeded.Mutations(seeds, 1000).Where(json => !json.Contains('\ud800')),
            json => JsonSerializer.Deserialize<SignedAuthorization>(json));
    }
}
