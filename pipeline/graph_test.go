package pipeline

import (
	"fmt"
	"testing"
)

func TestBadStudiesAreRefusedWithTheirLine(t *testing.T) {
	for name, c := range map[string]struct {
		config string
		want   []string
	}{
		"cycle":           {"[stage.a]\nreads = ['results/b.csv']\n[stage.b]\nreads = ['results/a.csv']", []string{"toy.toml:1", "a reads from b reads from a"}},
		"own output":      {"\n[stage.a]\nreads = ['results/a.csv']", []string{"toy.toml:2", "cycle"}},
		"missing input":   {"[stage.runs]\n[stage.b]\nreads = ['results/rnus.csv']", []string{"toy.toml:2", "results/rnus.csv", `"results/runs.csv"`}},
		"shared output":   {"[stage.a]\n[stage.b]\noutput = 'results/A.csv'", []string{"toy.toml:3", `also written by stage "a"`}},
		"file and folder": {"[stage.a]\n[stage.b]\noutput = 'results/a.csv/b.csv'", []string{"both a file and a folder"}},
		"the manifest":    {"[stage.a]\noutput = 'results/Manifest.toml'", []string{"toy.toml:2", "is the manifest"}},
		"no stage":        {"seed = 1", []string{"no stage", "ceed init"}},
		"newer format":    {"\nformat = 2\nseed = 'changed its type'", []string{"toy.toml:2", "format version 2", "newer", "upgrade"}},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := newBench(t).tryLoad(c.config)
			requireText(t, err, c.want...)
		})
	}
}

func TestNoOutputLeavesItsFolders(t *testing.T) {
	for _, path := range []string{"../x", "/tmp/x", "results/../../x", "results/..", `results/..\x`, "results//x", "results", "Makefile",
		".ceed/lock", "results/.git", "results/c:x", "results/x.", "results/x\n"} {
		_, err := newBench(t).tryLoad(fmt.Sprintf("[stage.a]\noutput = %q", path))
		requireText(t, err, "toy.toml:2", "cannot be an output")
		_, err = ParseManifest("m", fmt.Appendf(nil, "format = 1\n[[stage]]\n[[stage.output]]\npath = %q", path))
		requireText(t, err, "damaged", "cannot be an output")
	}
}
