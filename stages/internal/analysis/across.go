package analysis

import (
	"fmt"
	"sync"

	"ceed/internal/stats"
	"ceed/pipeline"
)

// acrossBlocks holds the blocks made from one summary, since several stages ask for the same.
type acrossBlocks struct{ sync.Map }

// across returns one block from a summary, in which each algorithm's values are one measure on each problem.
// The block is shared, and must not be changed.
func (s *source) across(job *pipeline.Job, measure string) (block, error) {
	made, err := pipeline.Parsed(job, s.Input, func(string, []byte) (*acrossBlocks, error) { return &acrossBlocks{}, nil })
	if err != nil {
		return block{}, err
	}
	key := fmt.Sprintf("%s %v %q", measure, s.tolerance, s.Problems)
	once, _ := made.LoadOrStore(key, sync.OnceValues(func() (block, error) { return s.gather(job, measure) }))
	return once.(func() (block, error))()
}

func (s *source) gather(job *pipeline.Job, measure string) (block, error) {
	summary, err := job.Table(s.Input)
	if err != nil {
		return block{}, err
	}
	if err := summary.Require("problem", "algorithm", measure); err != nil {
		return block{}, err
	}
	var b block
	var present []string
	var values []float64
	var owners []int
	place := map[string]int{}
	for _, problem := range summary.GroupBy("problem") {
		if present = append(present, problem.Key[0]); !s.includes(problem.Key[0], problem.Len()) {
			continue
		}
		values, owners = values[:0], owners[:0]
		for _, row := range problem.Rows() {
			name := row.Text("algorithm")
			at, known := place[name]
			if !known {
				at, place[name], b.samples = len(b.samples), len(b.samples), append(b.samples, sample{algorithm: name})
			}
			if row.Text(measure) == "" {
				b.samples[at].absent++
				continue
			}
			value, err := row.Float(measure)
			if err != nil {
				return block{}, err
			}
			values, owners = append(values, value), append(owners, at)
		}
		for i, value := range stats.TieNear(s.tolerance, values)[0] {
			owner := &b.samples[owners[i]]
			owner.labels, owner.values = append(owner.labels, problem.Key[0]), append(owner.values, value)
		}
	}
	return b, s.checkPresent(present)
}
