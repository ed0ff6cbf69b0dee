// Ceed runs reproducible studies of optimisers on the combined economic and
// emission dispatch problem. See README.md, or run "ceed help".
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
)

// Exit statuses.
const (
	exitFine    = 0
	exitFinding = 1
	exitError   = 2
)

// errFinding ends a command that has already printed what it found.
var errFinding = errors.New("a finding was reported")

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	switch err := root.ExecuteContext(ctx); {
	case err == nil:
		return exitFine
	case errors.Is(err, errFinding):
		return exitFinding
	default:
		fmt.Fprintln(stderr, "ceed:", err)
		return exitError
	}
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "ceed",
		Short:         "Reproducible studies of optimisers on economic and emission dispatch",
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(commands()...)
	return root
}
