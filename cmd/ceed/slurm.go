package main

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"ceed/internal/slurm"
	"ceed/pipeline"
)

// maxShards is the highest index of a job array that Slurm allows by default.
const maxShards = 1000

var slurmFlagNames = []string{"shards", "partition", "time", "mem", "account", "cpus", "sbatch", "wait", "dry-run"}

type slurmFlags struct {
	slurm.Resources
	executor     string
	shards       int
	wait, dryRun bool
	// submitted is given to each job: the hash of the runs that were submitted.
	submitted string
}

func (f *slurmFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.executor, "executor", "local", "`where` to compute: local or slurm")
	flags.IntVar(&f.shards, "shards", 0, "Slurm: split the runs into `N` array tasks")
	flags.StringVar(&f.Partition, "partition", "", "Slurm: the `partition`")
	flags.StringVar(&f.Time, "time", "", "Slurm: each task's time `limit`, such as 2:00:00")
	flags.StringVar(&f.Memory, "mem", "", "Slurm: each task's `memory`, such as 2G")
	flags.StringVar(&f.Account, "account", "", "Slurm: the `account` to charge")
	flags.IntVar(&f.CPUs, "cpus", 1, "Slurm: each task's `cores`")
	flags.StringArrayVar(&f.Extra, "sbatch", nil, "Slurm: one more `option` of sbatch, as in --sbatch=--qos=long")
	flags.BoolVar(&f.wait, "wait", false, "Slurm: wait for the end, and print the analysis's log")
	flags.BoolVar(&f.dryRun, "dry-run", false, "Slurm: print the jobs and submit nothing")
	flags.StringVar(&f.submitted, "submitted", "", "")
	flags.MarkHidden("submitted")
	completeWith(cmd, "executor", "local", "slurm")
}

func (f *slurmFlags) check(cmd *cobra.Command) error {
	given := slices.IndexFunc(slurmFlagNames, cmd.Flags().Changed)
	switch {
	case f.executor == "local" && given >= 0:
		return fmt.Errorf("--%s is for Slurm; add --executor slurm, or leave it out", slurmFlagNames[given])
	case f.executor == "local":
		return nil
	case f.executor != "slurm":
		return fmt.Errorf("unknown executor %q; choose local or slurm", f.executor)
	case cmd.Flags().Changed("shard"):
		return errors.New("--shard computes one share here; with Slurm give their number, as in --shards 8")
	case f.shards < 1 || f.shards > maxShards:
		return fmt.Errorf("--executor slurm needs --shards, from 1 to %d", maxShards)
	case f.CPUs < 1 || f.CPUs > maxJobs:
		return fmt.Errorf("--cpus must be from 1 to %d", maxJobs)
	case slices.ContainsFunc(f.Extra, func(option string) bool { return !strings.HasPrefix(option, "-") }):
		return errors.New("--sbatch takes an option and its value as one word, as in --sbatch=--qos=long")
	}
	return nil
}

// checkSubmitted lets a job start only on the runs that were submitted, and the analysis only when all are there.
func (f *runFlags) checkSubmitted(cmd *cobra.Command, study *pipeline.Study, options pipeline.Options) error {
	if string(study.TasksHash()) != f.submitted {
		return errors.New("the study's runs have changed since it was submitted (its config, a script or data); submit it again")
	}
	if cmd.Flags().Changed("shard") {
		return nil
	}
	unfinished, err := pipeline.UnfinishedShards(cmd.Context(), study, options, 1)
	if len(unfinished) > 0 {
		return errors.New("runs are missing, because a shard failed or was cancelled; see its log, and submit the study again to compute only those")
	}
	return err
}

// submit queues the unfinished shards as an array, and the analysis after them.
func (f *runFlags) submit(cmd *cobra.Command, args []string, study *pipeline.Study, options pipeline.Options) error {
	ctx, w := cmd.Context(), cmd.OutOrStdout()
	shards, analysis, err := f.planJobs(cmd, args, study, options)
	if err != nil {
		return err
	}
	if f.dryRun {
		if len(shards.Array) > 0 {
			fmt.Fprintln(w, shards)
			analysis.After = "ARRAY_ID"
		}
		fmt.Fprint(w, analysis)
		return nil
	}
	if err := pipeline.MakePrivateFolder(options); err != nil {
		return err
	}
	if err := keepProgram(analysis.Command[0]); err != nil {
		return fmt.Errorf("cannot copy ceed for the jobs: %w; choose another output folder with --out", err)
	}
	if f.force {
		// Forcing the jobs would not do: the analysis would compute every run once more.
		if err := analysis.Check(ctx); err != nil {
			return err
		}
		if _, _, err := pipeline.Prune(ctx, nil, options); err != nil {
			return err
		}
		fmt.Fprintln(w, "Emptied the cache.")
	}
	if len(shards.Array) == 0 {
		fmt.Fprintln(w, "Every run is cached, so no shard is submitted.")
	} else if err := shards.Submit(ctx, func(id slurm.ID) {
		analysis.After = id
		fmt.Fprintf(w, "Submitted %d of %d shards as job %s.\n", len(shards.Array), f.shards, id)
	}); err != nil {
		return err
	}
	return submitAnalysis(ctx, w, analysis)
}

func (f *runFlags) planJobs(cmd *cobra.Command, args []string, study *pipeline.Study, options pipeline.Options) (shards, analysis slurm.Job, err error) {
	dir, dirErr := os.Getwd()
	out, outErr := filepath.Abs(options.Out)
	if err := cmp.Or(dirErr, outErr); err != nil {
		return shards, analysis, err
	}
	logs := filepath.Join(out, ".ceed", "slurm")
	command := []string{filepath.Join(logs, fmt.Sprintf("build-%.16s", options.Program), "ceed"), "run",
		"--submitted=" + string(study.TasksHash()), "--out=" + out, "--jobs=" + strconv.Itoa(cmp.Or(f.jobs, f.CPUs))}
	for _, name := range []string{"seed", "until"} {
		if flag := cmd.Flags().Lookup(name); flag.Changed {
			command = append(command, "--"+name+"="+flag.Value.String())
		}
	}
	if len(args) > 0 {
		command = append(command, "--", args[0])
	}
	shards = slurm.Job{Resources: f.Resources, Name: "shard", Dir: dir, Logs: logs, Command: command, Shards: f.shards}
	analysis = slurm.Job{Resources: f.Resources, Name: "analysis", Dir: dir, Logs: logs, Command: command, Wait: f.wait}
	shards.Array, err = pipeline.UnfinishedShards(cmd.Context(), study, options, f.shards)
	return shards, analysis, err
}

func submitAnalysis(ctx context.Context, w io.Writer, analysis slurm.Job) error {
	var log string
	err := analysis.Submit(ctx, func(id slurm.ID) {
		log = analysis.Log(id)
		fmt.Fprintf(w, "Submitted the analysis as job %s.\nLogs: %s\nTo cancel: scancel %s\n",
			id, printable(analysis.Logs), strings.TrimSpace(string(id+" "+analysis.After)))
	})
	if log == "" && analysis.After != "" {
		return fmt.Errorf("the shards are queued, but not the analysis; submit again when they have ended: %w", err)
	}
	if text, unreadable := os.ReadFile(log); analysis.Wait && unreadable == nil {
		for line := range strings.Lines(string(text)) {
			fmt.Fprintln(w, printable(strings.TrimSuffix(line, "\n")))
		}
	}
	if errors.Is(err, slurm.ErrJobFailed) {
		return fmt.Errorf("the analysis: %w; see the logs in %s, and submit again", err, analysis.Logs)
	}
	return err
}

// keepProgram copies this program to where the nodes see it, and where a new build does not replace it while the jobs wait.
func keepProgram(name string) error {
	if _, err := os.Stat(name); err == nil {
		return nil
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	program, err := os.ReadFile(self)
	if err != nil {
		return err
	}
	temporary := name + "." + rand.Text()
	defer os.Remove(temporary)
	if err := cmp.Or(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(temporary, program, 0o777)); err != nil {
		return err
	}
	return os.Rename(temporary, name)
}
