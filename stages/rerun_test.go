package stages

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ceed/pipeline"
)

const small = `alpha = 0.05
seed = 1
title = "Small"
system.mine = { source = "units.csv", demand = 300 }
problem."mine/cost" = {}
problem."ieee30/cost" = { valve = true }
algorithm.PSO = { agents = 8, iterations = 10 }
algorithm.PSOGSA = { agents = 8, iterations = 10, c1 = 1 }
[stage]
certify = {}
solve = { runs = 5 }
collect = { reference = "own" }
normality = {}
homoscedasticity = {}
wilcoxon = {}
behaviour = {}
mann_whitney = {}
friedman = {}
bayesian = {}
promethee = {}
conclusions = {}
values = {}
means = { kind = "table", layout = "grid", input = "results/summary.csv", value = "mean", caption = "Means" }
report = {}
`

const units = "pmin,pmax,b,c\n50,200,2,0.01\n50,200,3,0.005\n20,100,1,0.02\n"

func folderWithUnits(t *testing.T, units string) pipeline.Options {
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "units.csv"), []byte(units), 0o666))
	return pipeline.Options{Out: dir}
}

// After each edit the cache must give what a fresh run does, with no more runs computed than the edit needs.
func TestAnEditRerunsWhatItMust(t *testing.T) {
	kept := folderWithUnits(t, units)
	run(t, small, kept)
	for _, c := range []struct {
		old, new string
		runs     int
	}{
		{"alpha = 0.05", "alpha = 0.4", 0},
		{"alpha = 0.05", "tolerance = 0.1", 0},
		{`"Small"`, `"Other"`, 0},
		{`"Means"`, `"Other"`, 0},
		{`"own"`, `"optimum"`, 0},
		{"demand = 300", `demand = 300, emission_unit = "kg"`, 0},
		{"runs = 5", "runs = 7", 2 * 2 * 2},
		{"[stage]", "algorithm.GSA = { agents = 8, iterations = 10 }\n[stage]", 2 * 5},
		{"c1 = 1", "c1 = 1.5", 2 * 5},
		{"c1 = 1", "c1 = 1, on.mine.g0 = 9", 5},
		{"demand = 300", "demand = 310", 2 * 5},
		{"demand = 300", "demand = 300, penalty = 10", 2 * 5},
		{"valve = true", "valve = false", 2 * 5},
		{"seed = 1", "seed = 2", 2 * 2 * 5},
	} {
		t.Run(c.new, func(t *testing.T) {
			requireAsFresh(t, edited(t, small, c.old, c.new), kept, folderWithUnits(t, units), c.runs)
		})
	}
	dearer := strings.Replace(units, ",3,", ",4,", 1)
	must(t, os.WriteFile(filepath.Join(kept.Out, "units.csv"), []byte(dearer), 0o666))
	requireAsFresh(t, small, kept, folderWithUnits(t, dearer), 2*5)
}

func requireAsFresh(t *testing.T, text string, kept, fresh pipeline.Options, runs int) {
	t.Helper()
	fresh.Jobs = 1
	got := run(t, text, kept)
	if got.TasksRun != runs || got.StagesRun == 0 {
		t.Errorf("%d runs and %d stages were computed, want %d runs", got.TasksRun, got.StagesRun, runs)
	}
	for name, want := range run(t, text, fresh).Files {
		if name != "results/timing.csv" && !bytes.Equal(got.Files[name], want) {
			t.Errorf("%s is stale", name)
		}
	}
}

func TestAnotherSpellingRerunsNothing(t *testing.T) {
	options := folderWithUnits(t, units)
	run(t, small, options)
	for _, c := range [][2]string{
		{"alpha = 0.05\nseed = 1", "# the defaults\nformat = 1"},
		{"c1 = 1", `c1 = 1.0, force = "sign", kind = "psogsa", on.mine.c2 = 2`},
		{"certify = {}\nsolve = { runs = 5 }", "solve = { algorithms = ['PSO', 'PSOGSA'], runs = 5.0 }\ncertify = {}"},
		{"[stage]", "[system.ieee30]\ndemand = 283.4\n[stage]"},
		{"{ valve = true }", "{ minimize = 'cost', demand = 283.4 }"},
		{"friedman = {}", "friedman = { adjust = 'holm', input = 'results/summary.csv' }"},
	} {
		if got := run(t, edited(t, small, c[0], c[1]), options); got.StagesRun > 0 || len(got.Written) > 0 {
			t.Errorf("%q ran %d stages and wrote %q", c[1], got.StagesRun, got.Written)
		}
	}
}

func TestAnAddedAlgorithmChangesNoOtherRun(t *testing.T) {
	before := run(t, small, folderWithUnits(t, units)).Files["results/runs.csv"]
	after := run(t, edited(t, small, "[stage]", "algorithm.CGSA.iterations = 2\n[stage]"), folderWithUnits(t, units)).Files["results/runs.csv"]
	for line := range bytes.Lines(before) {
		if !bytes.Contains(after, line) {
			t.Errorf("this run is gone: %s", line)
		}
	}
}
