package analysis

import (
	"context"
	"slices"

	"ceed/internal/table"
	"ceed/pipeline"
	"ceed/stages/internal/plan"
)

// mostParts is enough to keep many cores busy, and few enough that each part's own cost is nothing.
const mostParts = 256

// writeInParts writes a table whose rows come from n items in order, several items at once.
// Finished parts are kept only as text, since the rows can be millions.
func writeInParts(ctx context.Context, job *pipeline.Job, path string, schema plan.Schema, n int, add func(item int, out *table.Builder) error) error {
	header, count := schema.NewBuilder().Table().CSV(), min(n, mostParts)
	parts := make([][]byte, count)
	err := job.Each(ctx, count, func(part int) error {
		out := schema.NewBuilder()
		for item := part * n / count; item < (part+1)*n/count; item++ {
			if err := add(item, out); err != nil {
				return err
			}
		}
		parts[part] = out.Table().CSV()[len(header):]
		return nil
	})
	job.Write(path, slices.Concat(append([][]byte{header}, parts...)...))
	return err
}
