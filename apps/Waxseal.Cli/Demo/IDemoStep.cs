namespace Waxseal.Cli.Demo;

/// <summary>One stop on the tour. A feature joins <c>waxseal demo</c> by implementing this.</summary>
internal interface IDemoStep
{
    /// <summary>Steps run from the lowest to the highest.</summary>
    int Order { get; }

    Task RunAsync(DemoStage stage);
}
