namespace Waxseal.Cli.Common;

/// <summary>Adds commands to the tool. Every implementation in this assembly is found and used.</summary>
internal interface ICommandModule
{
    void Register(CommandTree commands);
}
