namespace Waxseal.Cli.Common;

/// <summary>Adds commands to the tool. Features.cs lists the modules.</summary>
internal interface ICommandModule
{
    void Register(CommandTree commands);
}
