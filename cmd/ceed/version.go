package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"ceed"
	"ceed/pipeline"
)

// release is set when an archive is built: -ldflags "-X main.release=…".
var release string

func version() string {
	if info, ok := debug.ReadBuildInfo(); release == "" && ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return release
}

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the version, the build and the file formats",
		Example: "  ceed version",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			build, err := ceed.BuildID()
			if err == nil {
				fmt.Fprintf(cmd.OutOrStdout(), "ceed %s\nbuild %.16s, %s %s/%s\nconfig format %d, manifest format %d\n",
					version(), build, runtime.Version(), runtime.GOOS, runtime.GOARCH, pipeline.ConfigFormat, pipeline.ManifestFormat)
			}
			return err
		},
	}
}
