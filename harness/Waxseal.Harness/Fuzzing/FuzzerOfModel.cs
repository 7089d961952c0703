using System.Numerics;
using CsCheck;
using Nethereum.Contracts;
using Waxseal.Harness.Fuzzing.Engine;

namespace Waxseal.Harness.Fuzzing;

/// <summary>
/// A stateful fuzz test: random sequences of actions, with the invariants checked after each. Runs are made side by
/// side and repeated, so whatever changes during one belongs in its model.
/// </summary>
public sealed class Fuzzer<TModel>
{
    /// <summary>How many transactions back a deadline may have been set.</summary>
    private const int Lookback = 8;

    private const int MaxWeight = 1_000_000;

    private readonly DevNode node;
    private readonly Plan plan;

    internal Fuzzer(DevNode node, Func<TModel> model) =>
        (this.node, plan) = (node, new Plan(script => new FuzzRun<TModel>(script, model())));

    /// <summary>Adds something that a step may do, with a drawn input.</summary>
    public Fuzzer<TModel> Action<T>(string name, Gen<T> inputs, Action<FuzzRun<TModel>, T> action) =>
        Action(name, inputs, (run, input) =>
        {
            action(run, input);
            return Task.CompletedTask;
        });

    /// <summary>The same, for an action that awaits <see cref="FuzzRun.FlushAsync"/>.</summary>
    public Fuzzer<TModel> Action<T>(string name, Gen<T> inputs, Func<FuzzRun<TModel>, T, Task> action)
    {
        plan.Actions.Add(new FuzzAction(
            $"The action \"{name}\"",
            Weight: 1,
            random =>
            {
                inputs.Generate(random, null, out var size);
                return size;
            },
            (run, random) => action((FuzzRun<TModel>)run, inputs.Generate(random, null, out _))));
        return this;
    }

    /// <summary>Adds calls of a function, by any of these actors and with any arguments.</summary>
    /// <param name="to">The contract.</param>
    /// <param name="actors">The callers. They and the contract are also most of the addresses in arguments.</param>
    /// <param name="value">The wei to send along; none if null.</param>
    public Fuzzer<TModel> Calls<TFunction>(string to, Actor[] actors, Gen<BigInteger>? value = null)
        where TFunction : FunctionMessage, new() => Action(
        MessageCodec.For(new TFunction()).Name,
        Gen.Select(
            AbiGen.Actor(actors),
            AbiGen.Of<TFunction>([.. actors.Select(actor => actor.Address), to]),
            value ?? AbiGen.Between(0, 0)),
        (run, input) =>
        {
            input.Item2.AmountToSend = input.Item3;
            run.Send(input.Item1, to, input.Item2);
        });

    /// <summary>
    /// Adds waits that aim at deadlines: the next transaction comes one of these periods after a recent one, exactly or
    /// a second off.
    /// </summary>
    public Fuzzer<TModel> Waits(params TimeSpan[] periods)
    {
        if (periods.Length == 0 || periods.Min() < TimeSpan.FromSeconds(1))
            throw new ArgumentException("Give at least one period, each of a second or more.", nameof(periods));
        var inputs = Gen.Select(Gen.Int[0, periods.Length - 1], Gen.Int[0, Lookback - 1], Gen.Int[-1, 1]);
        return Action("wait", inputs, (run, input) =>
        {
            var (period, back, offset) = ((long)periods[input.Item1].TotalSeconds, input.Item2, input.Item3);
            var recent = run.Script.Operations.Where(each => each.Kind == OperationKind.Transaction)
                .Select(each => (long)each.Moment.Time).TakeLast(back + 1)
                .Where(time => time + period + offset > (long)run.Time);
            var seconds = recent.FirstOrDefault((long)run.Time) + period + offset - 1 - (long)run.Time;
            if (seconds > 0)
                run.Wait(seconds);
        });
    }

    /// <summary>Makes the action that was added last this many times as likely as one without a weight.</summary>
    public Fuzzer<TModel> Weight(int weight)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(weight, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(weight, MaxWeight);
        if (plan.Actions.Count == 0)
            throw new InvalidOperationException("A weight follows the action that it is for.");
        plan.Actions[^1] = plan.Actions[^1] with { Weight = weight };
        return this;
    }

    /// <summary>Adds a check that is made at the start, and after each step that added a block.</summary>
    public Fuzzer<TModel> Invariant(string name, Action<FuzzRun<TModel>> check) => Invariant(name, Finished(check));

    /// <summary>The same, for a check that awaits <see cref="FuzzRun.FlushAsync"/>.</summary>
    public Fuzzer<TModel> Invariant(string name, Func<FuzzRun<TModel>, Task> check)
    {
        plan.Invariants.Add(new Part($"The invariant \"{name}\"", run => check((FuzzRun<TModel>)run)));
        return this;
    }

    /// <summary>Adds what every run ends with, such as everyone taking their money out.</summary>
    public Fuzzer<TModel> Finally(string name, Action<FuzzRun<TModel>> ending) => Finally(name, Finished(ending));

    /// <summary>The same, for an ending that awaits <see cref="FuzzRun.FlushAsync"/>.</summary>
    public Fuzzer<TModel> Finally(string name, Func<FuzzRun<TModel>, Task> ending)
    {
        plan.Endings.Add(new Part($"The ending \"{name}\"", run => ending((FuzzRun<TModel>)run)));
        return this;
    }

    /// <summary>Makes the runs, and writes the report.</summary>
    /// <exception cref="FuzzException">A check failed with mined transactions, or every call reverted.</exception>
    public async Task<FuzzReport> RunAsync(FuzzOptions? options = null, CancellationToken cancellationToken = default)
    {
        if (plan.Actions.Count == 0)
            throw new InvalidOperationException("A fuzz test needs at least one action.");
        options = (options ?? new FuzzOptions()).Resolve(Environment.GetEnvironmentVariable);
        var report = await Campaign.RunAsync(node, plan, options, cancellationToken).ConfigureAwait(false);
        (options.Output ?? Console.WriteLine)(report.ToString());
        return report;
    }

    private static Func<FuzzRun<TModel>, Task> Finished(Action<FuzzRun<TModel>> action) => run =>
    {
        action(run);
        return Task.CompletedTask;
    };
}
