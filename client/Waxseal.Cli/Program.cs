return await new System.CommandLine.RootCommand("Commit-reveal for EVM chains.").Parse(args).InvokeAsync();
