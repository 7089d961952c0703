using Microsoft.Extensions.DependencyInjection;
using Waxseal.Client.Accounts;
using Waxseal.Client.Arcade;
using Waxseal.Client.Chain;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Server.Visitors;
using AcceptOwnershipFunction = Waxseal.Contracts.PlayerAccount.ContractDefinition.AcceptOwnershipFunction;

namespace Waxseal.Server.Tests.Visitors;

internal sealed partial class WebArcadeTests
{
    private static AcceptOwnershipFunction Acceptance => new() { Signature = [] };

    [Test]
    public async Task Link_TakesOnlyTheSignatureThatThisVisitorAskedFor_Once()
    {
        var (guest, other) = await PairAsync(await ServeAsync());
        var wallet = await ConnectAsync(Alice);
        var signature = await SignAsync(guest, ActionKind.Link, Alice);
        (await other.Arcade.AnswerWalletAsync(other.Id, signature))!.Kind.ShouldBe(RefusalKind.NotNow);
        await other.Arcade.AskWalletAsync(other.Id, ActionKind.Link, wallet.Player);
        (await other.Arcade.AnswerWalletAsync(other.Id, signature))!.Kind.ShouldBe(RefusalKind.Invalid);
        (await guest.Arcade.AnswerWalletAsync(guest.Id, "0x1234"))!.Kind.ShouldBe(RefusalKind.Invalid);

        (await guest.Arcade.AnswerWalletAsync(guest.Id, signature)).ShouldBeNull();

        var player = (await guest.IdleAsync()).Player!;
        (player.Custody, player.Wallet).ShouldBe((Custody.Linked, wallet.Player));
        var parent = new ParentClient(wallet);
        (await parent.ListChildrenAsync()).ShouldHaveSingleItem();
        (await guest.PlayHouseAsync()).Player!.Custody.ShouldBe(Custody.Linked);

        await parent.UnlinkAsync(player.Account);
        (await guest.PlayHouseAsync()).Player!.Custody.ShouldBe(Custody.Server);
        await guest.Arcade.AskWalletAsync(guest.Id, ActionKind.Link, wallet.Player);
        (await guest.Arcade.AnswerWalletAsync(guest.Id, signature))!.Kind.ShouldBe(RefusalKind.Invalid);
    }

    [Test]
    public async Task TakeOver_LeavesTheWalletSoleOwner_AndTheServersKeyPowerless()
    {
        var guest = await new Guest(await ServeAsync()).StartAsync();
        var store = guest.Server.Services.GetRequiredService<VisitorStore>();
        using var oldKey = guest.Server.Services.GetRequiredService<VisitorSecrets>()
            .OpenKey(guest.Id, (await store.FindAsync(guest.Id, default)).Key!);
        var wallet = await ConnectAsync(Alice);
        var forALink = await SignAsync(guest, ActionKind.Link, Alice);
        var signature = await SignAsync(guest, ActionKind.TakeOver, Alice);
        (await guest.Arcade.AnswerWalletAsync(guest.Id, forALink))!.Kind.ShouldBe(RefusalKind.Invalid);

        (await guest.Arcade.AnswerWalletAsync(guest.Id, signature)).ShouldBeNull();

        var view = await guest.IdleAsync();
        (view.Error, view.Player!.Custody, view.Player.Wallet).ShouldBe((null, Custody.Wallet, wallet.Player));
        (await store.FindAsync(guest.Id, default)).Key.ShouldBeNull();
        (await guest.TryHouseAsync())!.Message.ShouldContain("can no longer act");
        (await guest.SpentAsync()).ShouldBe(await GasPaidAsync());
        var account = new AccountClient(wallet, view.Player.Account, signers: []);
        (await account.GetAsync()).Owners.Members.ShouldBe([wallet.Player]);
        await Should.ThrowAsync<ContractRefusedException>(() =>
            new AccountClient(wallet, view.Player.Account, oldKey).RevokeAllAsync());
        await new ArcadeClient(account.Connect()).PlayHouseAsync(view.Player.Monster, Move.Rock);
    }

    [Test]
    public async Task TakeOver_WithAnExpiredSignature_LeavesTheAccountWithTheServer()
    {
        var guest = await new Guest(await ServeAsync()).StartAsync();
        var signature = await SignAsync(guest, ActionKind.TakeOver, Alice);
        await Node.AdvanceTimeAsync(TimeSpan.FromHours(2));

        await guest.Arcade.AnswerWalletAsync(guest.Id, signature);

        var view = await guest.IdleAsync();
        (view.Error is null, view.Player!.Custody).ShouldBe((false, Custody.Server));
        var wallet = await ConnectAsync(Alice);
        (await Should.ThrowAsync<ContractRefusedException>(() => wallet.SendAsync(view.Player.Account, Acceptance)))
            .ErrorName.ShouldBe("NoOwnershipOffer");
        (await guest.PlayHouseAsync()).Match!.Result.ShouldNotBeNull();
    }

    [Test]
    public async Task TakeOver_ThatTheWalletSendsItself_CountsOnlyOnceItIsConfirmed()
    {
        var server = await ServeAsync();
        var guest = await new Guest(server).StartAsync();
        var stored = await server.Services.GetRequiredService<VisitorStore>().FindAsync(guest.Id, default);
        using var key = server.Services.GetRequiredService<VisitorSecrets>().OpenKey(guest.Id, stored.Key!);
        server.Variables["WAXSEAL_CONFIRMATIONS"] = "2";
        await server.RestartAsync();
        var (wallet, reader) = (await ConnectAsync(Alice), new PlayerReader(await server.ConnectionAsync()));
        await new AccountClient(wallet, stored.Player!.Account, key).OfferOwnershipAsync(wallet.Player);
        await wallet.SendAsync(stored.Player.Account, Acceptance);

        (await reader.ReadAsync(stored.Player, hasWallet: true, default)).Custody.ShouldBe(Custody.Server);
        await Node.MineAsync();
        (await reader.ReadAsync(stored.Player, hasWallet: true, default)).Custody.ShouldBe(Custody.Wallet);
    }

    /// <summary>The node signs, as a browser's wallet would, from the JSON alone.</summary>
    private async Task<string> SignAsync(Guest guest, ActionKind kind, TestAccount wallet)
    {
        var (typedData, refusal) = await guest.Arcade.AskWalletAsync(guest.Id, kind, Address.Parse(wallet.Address));
        refusal.ShouldBeNull();
        return await Node.Web3.Client.SendRequestAsync<string>("eth_signTypedData_v4", null, wallet.Address, typedData);
    }
}
