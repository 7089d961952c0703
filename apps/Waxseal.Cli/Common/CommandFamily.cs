namespace Waxseal.Cli.Common;

/// <summary>
/// Modules that share their first words. A run builds only its own family's commands, which spares it compiling the
/// code of all the others and loading their libraries.
/// </summary>
/// <param name="words">The first word of each of its commands, separated by spaces.</param>
/// <param name="modules">Makes the modules.</param>
internal sealed class CommandFamily(string words, Func<ICommandModule[]> modules)
{
    public string[] Words { get; } = words.Split(' ');

    public Func<ICommandModule[]> Modules => modules;

    /// <summary>Not thread-safe, as trees share their option objects.</summary>
    public CommandTree Commands => field ??= CommandTree.Of(modules());
}
