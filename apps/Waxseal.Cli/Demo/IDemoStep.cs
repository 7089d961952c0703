namespace Waxseal.Cli.Demo;

/// <summary>One stop on the tour. Features.cs lists them, in order.</summary>
internal interface IDemoStep
{
    Task RunAsync(DemoStage stage);
}
