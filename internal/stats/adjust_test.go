package stats

import (
	"math"
	"slices"
	"strings"
	"testing"
)

// Hommel's procedure is the closure of Simes's test: an adjusted p is the largest Simes p of
// any subset that holds the hypothesis.
func TestHommelMatchesClosedTesting(t *testing.T) {
	random := seeded()
	for trial := range 400 {
		p := wholeNumbers(random, 1+random.IntN(9), levels[trial%4]+1)
		for i := range p {
			p[i] = math.Pow(p[i]/float64(levels[trial%4]), float64(1+trial%3))
		}
		want := make([]float64, len(p))
		for subset := range 1 << len(p) {
			var members []float64
			for i, v := range p {
				if subset>>i&1 == 1 {
					members = append(members, v)
				}
			}
			slices.Sort(members)
			simes := 1.0
			for i, v := range members {
				simes = min(simes, v*float64(len(members))/float64(i+1))
			}
			for i := range p {
				want[i] = max(want[i], simes*float64(subset>>i&1))
			}
		}
		for i, got := range must(Adjust(p, Hommel)) {
			checkClose(t, "adjusted p", got, want[i], 1e-14*want[i])
		}
	}
}

func TestAdjustChecksItsInput(t *testing.T) {
	if _, err := Adjust(nil, "sidak"); err == nil || !strings.Contains(err.Error(), "holm, bonferroni") {
		t.Errorf("unknown method: got %v", err)
	}
	if failure(Adjust([]float64{math.NaN()}, Holm)) == nil || failure(TrueP([]float64{1.5})) == nil || failure(TrueP(nil)) == nil {
		t.Error("something that is no p-value was accepted")
	}
	for _, name := range AdjustmentNames() {
		if got := must(Adjust(nil, Adjustment(name))); len(got) != 0 {
			t.Errorf("%s of nothing = %v", name, got)
		}
	}
	if p := []float64{0.5, 0.01, 0.2}; !slices.Equal(must(Adjust(p, NoAdjustment)), p) {
		t.Error("no adjustment changed the p-values")
	}
}
