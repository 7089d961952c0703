using System.Numerics;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.DuelManager.ContractDefinition;
using Waxseal.Contracts.Mocks.AlwaysDrawResolver;
using Waxseal.Contracts.Mocks.AlwaysWinResolver;
using Waxseal.Contracts.Mocks.ScriptedResolver;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using Ask = Waxseal.Contracts.DuelResolver.ContractDefinition;

namespace Waxseal.Contracts.Tests.Games;

public sealed class ReplacedResolverTests : StakedGameTest
{
    private DuelDriver duel = null!;
    private ScriptedResolverService scripted = null!;
    private TransactionReceipt accept = null!;

    public enum Conduct : byte { Revert, Answer, BurnGas, Silence, Flood, Costly }

    protected override async Task SetUpChainAsync()
    {
        scripted = await ScriptedResolverService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        duel = await DuelDriver.DeployAsync(Deployer, _ => Task.FromResult(scripted.ContractAddress));
        accept = await duel.JoinAsync(await duel.OpenAsync(Alice, Bob, Stake), Bob, Stake);
    }

    [Test]
    public async Task OneThatAlwaysDraws_RefundsBoth()
    {
        var drawing = await DuelDriver.DeployAsync(Deployer, async manager => (await AlwaysDrawResolverService
            .DeployContractAndGetServiceAsync(Deployer.Web3, new() { Manager = manager })).ContractAddress);
        var id = await drawing.StartAsync(Alice, Bob, Stake);

        await (await drawing.PlayUpToPayoutAsync(id, Alice, Move.Paper, Bob, Move.Rock))()
            .ShouldChangeBalance(Alice, Stake).ShouldChangeBalance(Bob, Stake);
    }

    [TestCase(2, 0, 2)]
    [TestCase(3, 1, 1)]
    public async Task OneThatAlwaysNamesAnAccount_PaysItOnlyIfItPlayed(int account, int stakesToAlice, int stakesToBob)
    {
        var biased = await DuelDriver.DeployAsync(Deployer, async manager => (await AlwaysWinResolverService
            .DeployContractAndGetServiceAsync(
                Deployer.Web3, new() { Manager = manager, Winner = Node.Accounts[account] }))
            .ContractAddress);
        var id = await biased.StartAsync(Alice, Bob, Stake);

        await (await biased.PlayUpToPayoutAsync(id, Alice, Move.Paper, Bob, Move.Rock))()
            .ShouldChangeBalance(Alice, stakesToAlice * Stake).ShouldChangeBalance(Bob, stakesToBob * Stake);
    }

    [Test]
    public async Task OneThatNeverAnswers_CannotLockTheStakes(
        [Values(Conduct.Revert, Conduct.BurnGas, Conduct.Silence)] Conduct conduct)
    {
        await ScriptAsync(new Ask.ResolveDuelFunction(), conduct);
        await ScriptAsync(new Ask.DeadlineOfFunction(), conduct);
        await ScriptAsync(new Ask.FirstRevealTimestampFunction(), conduct);
        await ScriptAsync(new Ask.HasRevealedFunction { Player = Alice }, conduct);
        await duel.Manager.DeclareWinnerRequestAndWaitForReceiptAsync(0).ShouldRevertWith<DuelNotReadyError>();

        await ClaimJustAfterAsync(1_200).ShouldChangeBalance(Alice, Stake).ShouldChangeBalance(Bob, Stake)
            .ShouldUseGasAtMost(1_000_000);
    }

    [Test]
    public async Task OneThatStatesFarDeadlines_IsCutOffAtThirtyMinutes()
    {
        await ScriptAsync(new Ask.DeadlineOfFunction(), Conduct.Answer, await Node.GetTimeAsync(accept) + 1_801);
        await ScriptAsync(new Ask.FirstRevealTimestampFunction(), Conduct.Answer, BigInteger.Pow(2, 256) - 1);

        await ClaimJustAfterAsync(1_800).ShouldChangeBalance(Alice, Stake);
    }

    [Test]
    public async Task OneWithoutAClock_GivesTheLoneRevealerTheWinTenMinutesAfterTheReveal()
    {
        await ScriptAsync(new Ask.FirstRevealTimestampFunction(), Conduct.Answer, await Node.GetTimeAsync(accept) + 50);
        await ScriptAsync(new Ask.HasRevealedFunction { Player = Bob }, Conduct.Answer, 1);

        await ClaimJustAfterAsync(650).ShouldChangeBalance(Bob, 2 * Stake);
    }

    [Test]
    public async Task OneThatHearsBothRevealsAndThenFails_RefundsBoth()
    {
        await ScriptAsync(new Ask.HasRevealedFunction { Player = Alice }, Conduct.Answer, 1);
        await ScriptAsync(new Ask.HasRevealedFunction { Player = Bob }, Conduct.Answer, 1);

        await ClaimJustAfterAsync(1_200).ShouldChangeBalance(Alice, Stake).ShouldChangeBalance(Bob, Stake);
    }

    [Test]
    public async Task AWinnerWithStrayHighBits_IsNoPlayer()
    {
        await ScriptAsync(new Ask.ResolveDuelFunction(), Conduct.Answer, Word(Alice) + BigInteger.Pow(2, 160));

        await duel.Manager.DeclareWinnerRequestAndWaitForReceiptAsync(0)
            .ShouldEmit<DuelCancelledEventDTO>().ShouldChangeBalance(Alice, Stake);
    }

    [Test]
    public async Task AHugeAnswer_IsReadToItsFirstWord()
    {
        await ScriptAsync(new Ask.ResolveDuelFunction(), Conduct.Flood, Word(Bob));

        await duel.Manager.DeclareWinnerRequestAndWaitForReceiptAsync(0).ShouldChangeBalance(Bob, 2 * Stake);
    }

    [Test]
    public async Task ALoser_CannotStarveAnHonestResolverOfGasToGetARefund()
    {
        await ScriptAsync(new Ask.ResolveDuelFunction(), Conduct.Costly, Word(Alice));
        await PassDeadlineAsync(1_800);

        await duel.Manager.As(Bob)
            .ClaimVictoryIfTimeoutRequestAndWaitForReceiptAsync(new ClaimVictoryIfTimeoutFunction { Gas = 170_000 })
            .ShouldRevertWith<NotEnoughGasError>();

        await duel.ClaimAsync(0, Bob).ShouldChangeBalance(Alice, 2 * Stake);
    }

    [Test]
    public async Task ADuelThatWasNeverAccepted_IsNotTheResolversToDecide()
    {
        var id = await duel.OpenAsync(Alice, Bob, Stake);
        await ScriptAsync(new Ask.ResolveDuelFunction { DuelId = id }, Conduct.Answer, Word(Bob));
        await ScriptAsync(new Ask.HasRevealedFunction { DuelId = id, Player = Bob }, Conduct.Answer, 1);

        await duel.Manager.DeclareWinnerRequestAndWaitForReceiptAsync(id).ShouldRevertWith<DuelNotReadyError>();
        await PassDeadlineAsync();
        await duel.ClaimAsync(id, Bob).ShouldChangeBalance(Alice, Stake).ShouldEmit<DuelCancelledEventDTO>();
    }

    private static BigInteger Word(Actor actor) => new(Convert.FromHexString(actor.Address[2..]), true, true);

    private Task<TransactionReceipt> ScriptAsync<TQuestion>(TQuestion question, Conduct conduct, BigInteger answer = default)
        where TQuestion : FunctionMessage =>
        scripted.ScriptRequestAndWaitForReceiptAsync(question.GetCallData(), (byte)conduct, answer);

    private async Task<TransactionReceipt> ClaimJustAfterAsync(int secondsFromAccept)
    {
        await NextBlockAtAsync(accept, secondsFromAccept);
        await duel.ClaimAsync(0, Carol).ShouldRevertWith<DeadlineNotPassedError>();
        await NextBlockAtAsync(accept, secondsFromAccept + 1);
        return await duel.ClaimAsync(0, Carol);
    }
}
