using Nethereum.Contracts;
using Waxseal.Harness.Contracts.HostileErc20.ContractDefinition;
using Waxseal.Harness.Contracts.HostileWallet.ContractDefinition;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness.Fuzzing;

/// <summary>Changes what a hostile receiver or token does in the middle of a run. Each takes a block.</summary>
public static class HostileSteps
{
    /// <summary>As <see cref="HostileReceiver.SetBehaviorAsync"/>.</summary>
    public static void SetBehavior(this FuzzRun run, HostileReceiver receiver, ReceiverBehavior behavior) =>
        run.Steer(receiver, new BehaveFunction { Next = (byte)behavior }, $"switches to {behavior}");

    /// <summary>As <see cref="HostileToken.SetBehaviorAsync"/>.</summary>
    public static void SetBehavior(this FuzzRun run, HostileToken token, TokenBehavior behavior) =>
        run.Steer(token, new SetBehaviorFunction { Flags = HostileToken.Flags(behavior) }, $"switches to {behavior}");

    /// <summary>Makes the receiver answer each payment with this call.</summary>
    public static void ReenterWith(this FuzzRun run, HostileReceiver receiver, string target, FunctionMessage call) =>
        run.Steer(
            receiver,
            new ArmReentryFunction { Target = Hex.Address(target), Amount = call.AmountToSend, Payload = Data(call) },
            Reenters(run, target, call));

    /// <summary>Makes the token make this call in each transfer.</summary>
    public static void ReenterWith(this FuzzRun run, HostileToken token, string target, FunctionMessage call) =>
        run.Steer(
            token,
            new SetReentryFunction { Target = Hex.Address(target), Payload = Data(call) },
            Reenters(run, target, call));

    /// <summary>As <see cref="HostileToken.BlockAsync"/>.</summary>
    public static void Block(this FuzzRun run, HostileToken token, string address, bool blocked = true) => run.Steer(
        token,
        new SetBlockedFunction { Account = Hex.Address(address), Blocked = blocked },
        $"{(blocked ? "blocks" : "unblocks")} {run.Script.Printer.Address(address)}");

    private static byte[] Data(FunctionMessage call) => MessageCodec.For(call).Encode(call);

    private static string Reenters(FuzzRun run, string target, FunctionMessage call) =>
        $"will re-enter with {run.Script.Printer.Address(target)}."
        + run.Script.Printer.Typed(MessageCodec.For(call).Name, call);
}
