using System.CommandLine;

namespace Waxseal.Cli.Common;

/// <summary>The tool's commands. A path is a command's words, such as "batch build".</summary>
internal sealed class CommandTree
{
    // Help lists these first, as a newcomer would meet them, and then the rest as they were added.
    private static readonly Dictionary<string, string> ReadingOrder = new()
    {
        ["account"] = "create show session send sign relay cancel link children",
        ["arcade"] = "mint",
        ["batch"] = "build root commit show proof verify reveal",
        ["decision"] = "commit reveal show list replay",
        ["openclaw"] = "build commit reveal",
        ["trail"] = "create add anchor show receipt verify amend erase export audit list",
    };

    private readonly Dictionary<Command, Func<Invocation, Task>> _handlers = [];

    private CommandTree()
    {
    }

    public RootCommand Root { get; } = new("Commit-reveal for EVM chains and .NET. To see it work: waxseal demo");

    /// <summary>Describes a command that only holds others.</summary>
    public Command Group(string path, string description)
    {
        var group = FindOrCreate(path);
        group.Description = description;
        return group;
    }

    /// <summary>Adds a command with its own options and arguments. Missing parents are created.</summary>
    public Command Add(string path, string description, IEnumerable<Symbol> symbols, Func<Invocation, Task> handler)
    {
        var command = Group(path, description);
        foreach (var symbol in symbols)
        {
            if (symbol is Option option)
                command.Options.Add(option);
            else
                command.Arguments.Add((Argument)symbol);
        }

        // The parser demands a subcommand of any command that has no action.
        command.SetAction(_ => { });
        _handlers.Add(command, handler);
        return command;
    }

    /// <summary>Adds a command that has nothing to wait for.</summary>
    public Command Add(string path, string description, IEnumerable<Symbol> symbols, Action<Invocation> handler) =>
        Add(path, description, symbols, run =>
        {
            handler(run);
            return Task.CompletedTask;
        });

    public Func<Invocation, Task>? HandlerOf(Command command) => _handlers.GetValueOrDefault(command);

    public static CommandTree Of(params IEnumerable<ICommandModule> modules)
    {
        var tree = new CommandTree();
        foreach (var option in CommonOptions.All)
        {
            option.Recursive = true;
            tree.Root.Options.Add(option);
        }

        foreach (var module in modules)
            module.Register(tree);
        foreach (var group in tree.Root.Subcommands)
        {
            if (ReadingOrder.TryGetValue(group.Name, out var names))
                PutFirst(group, names.Split(' '));
        }

        return tree;
    }

    private static void PutFirst(Command group, string[] names)
    {
        var first = names.Select(name => group.Subcommands.Single(each => each.Name == name));
        foreach (var (position, command) in first.Union(group.Subcommands).ToList().Index())
            group.Subcommands[position] = command;
    }

    private Command FindOrCreate(string path)
    {
        Command command = Root;
        foreach (var word in path.Split(' '))
        {
            var child = command.Subcommands.FirstOrDefault(each => each.Name == word);
            if (child is null)
                command.Subcommands.Add(child = new Command(word));
            command = child;
        }

        return command;
    }
}
