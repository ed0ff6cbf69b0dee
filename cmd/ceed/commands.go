package main

import "github.com/spf13/cobra"

// commands lists the subcommands in the order in which help shows them.
func commands() []*cobra.Command {
	return []*cobra.Command{
		newRunCommand(),
		newInitCommand(),
		newStatusCommand(),
		newVerifyCommand(),
		newDiffCommand(),
		newFiguresCommand(),
		newCacheCommand(),
		newCompareCommand(),
		newRankCommand(),
		newDispatchCommand(),
		newCheckCommand(),
		newSystemsCommand(),
		newVersionCommand(),
	}
}
