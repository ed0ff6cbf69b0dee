package promethee

import (
	"slices"
	"testing"
)

func TestWeightRangesMatchReranking(t *testing.T) {
	random := seeded()
	for range 150 {
		matrix, criteria := randomProblem(random, 2+random.IntN(5), 2+random.IntN(3))
		r := must(Rank(matrix, criteria))
		for _, winner := range r.Winners() {
			for j, span := range r.WeightRanges(winner) {
				trials := []float64{span.Low - 1e-6, span.Low + 1e-6, span.High - 1e-6, span.High + 1e-6}
				for i := range 21 {
					trials = append(trials, float64(i)/20)
				}
				for _, share := range trials {
					if share < 0 || share > 1 {
						continue
					}
					first := must(Rank(matrix, withShare(criteria, r.Weights, j, share))).Flows[winner].Rank == 1
					if inside := share >= span.Low-1e-11 && share <= span.High+1e-11; first != inside {
						t.Fatalf("%v %v: criterion %d has range %v, but at %g first = %t", matrix, criteria, j, span, share, first)
					}
				}
			}
		}
	}
}

func withShare(criteria []Criterion, weights []float64, j int, share float64) []Criterion {
	changed := slices.Clone(criteria)
	for i, w := range weights {
		changed[i].Weight = w / (1 - weights[j]) * (1 - share)
	}
	changed[j].Weight = share
	return changed
}

func TestWeightRangesWhenOneCriterionHasAllTheWeight(t *testing.T) {
	got := must(Rank([][]float64{{1, 2}, {2, 1}}, minimised(1, 0))).WeightRanges(0)
	if want := []WeightRange{{0.5, 1}, {0, 0.5}}; !slices.Equal(got, want) {
		t.Errorf("ranges = %v, want %v", got, want)
	}
	got = must(Rank([][]float64{{1}, {2}}, minimised(3))).WeightRanges(0)
	if want := []WeightRange{{1, 1}}; !slices.Equal(got, want) {
		t.Errorf("ranges = %v, want %v", got, want)
	}
}
