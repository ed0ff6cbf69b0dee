package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"ceed/configs"
)

func newInitCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "init DIR",
		Short:   "Start a small study of your own, to edit",
		Long:    "Write DIR/study.toml, a small study with comments that runs in about a second.",
		Example: "  ceed init mine\n  ceed run mine/study.toml --out mine",
		Args:    namedArgs("DIR"),
		RunE: func(cmd *cobra.Command, args []string) error {
			const name = "study.toml"
			path := filepath.Join(args[0], name)
			if _, err := os.Lstat(path); err == nil {
				return fmt.Errorf("%s is already there and stays as it is; choose another folder", path)
			}
			if err := writeTogether(cmd.Context(), args[0], map[string][]byte{name: configs.Starter}); err != nil {
				return fmt.Errorf("cannot write %s: %w; choose another folder", path, err)
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s. Edit it, and run it with:\n  ceed run %s --out %s\n", path, shellWord(path), shellWord(args[0]))
			return nil
		},
	}
}
