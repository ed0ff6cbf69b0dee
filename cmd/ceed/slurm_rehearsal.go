package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"ceed/pipeline"
	"ceed/stages"
)

// A rehearsal is a study whose runs only say that they are missing.
type rehearsal struct {
	study *pipeline.Study
	// hash covers what every run depends on, in the order in which shards share them.
	hash string
}

var errMissingRun = errors.New("a run is not cached")

func (f *runFlags) rehearse(cmd *cobra.Command, args []string) (rehearsal, error) {
	doc, err := f.document(cmd, args)
	if err != nil {
		return rehearsal{}, err
	}
	hash := sha256.New()
	study, err := pipeline.Load(doc, func(doc *pipeline.Document) (pipeline.Definition, error) {
		definition, err := stages.Build(doc)
		for _, stage := range definition.Stages {
			if stage.Tasks == nil {
				continue
			}
			tasks := stage.Tasks()
			for i := range tasks {
				fmt.Fprintln(hash, tasks[i].Identity)
				tasks[i].Compute = func(context.Context) ([]byte, error) { return nil, errMissingRun }
			}
			stage.Tasks = func() []pipeline.Task { return tasks }
		}
		return definition, err
	})
	return rehearsal{study, fmt.Sprintf("%.8x", hash.Sum(nil))}, err
}

// unfinished lists those of count shards that have a run to compute.
func (r rehearsal) unfinished(ctx context.Context, options pipeline.Options, count int) ([]int, error) {
	options.Observer = nil
	var indices []int
	for i := 1; i <= count; i++ {
		_, err := pipeline.RunShard(ctx, r.study, options, pipeline.Shard{Index: i, Count: count})
		if errors.Is(err, errMissingRun) {
			indices = append(indices, i)
		} else if err != nil {
			return nil, err
		}
	}
	return indices, nil
}

// checkSubmitted lets a job start only on the runs that were submitted, and the analysis only when all are there.
func (f *runFlags) checkSubmitted(cmd *cobra.Command, args []string, options pipeline.Options) error {
	r, err := f.rehearse(cmd, args)
	if err != nil {
		return err
	}
	if r.hash != f.submitted {
		return errors.New("the study's runs have changed since it was submitted (its config, a script or data); submit it again")
	}
	if cmd.Flags().Changed("shard") {
		return nil
	}
	unfinished, err := r.unfinished(cmd.Context(), options, 1)
	if len(unfinished) > 0 {
		return errors.New("runs are missing, because a shard failed or was cancelled; see its log, and submit the study again to compute only those")
	}
	return err
}
