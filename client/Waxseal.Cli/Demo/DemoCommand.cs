using Waxseal.Cli.Common;
using Waxseal.Client;

namespace Waxseal.Cli.Demo;

internal sealed class DemoCommand : ICommandModule
{
    public void Register(CommandTree commands) =>
        commands.Add("demo", "Start a throwaway chain and tour the product on it.", [], RunAsync);

    private static async Task RunAsync(Invocation run)
    {
        var stage = run.Own(new DemoStage(run));
        await stage.StartAsync();
        foreach (var step in Plugins.In<IDemoStep>(typeof(DemoCommand).Assembly).OrderBy(step => step.Order))
            await step.RunAsync(stage);

        run.Output.Result(new { steps = stage.Steps });
    }
}
