package stats

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func transpose(table [][]float64) [][]float64 {
	out := make([][]float64, len(table[0]))
	for _, row := range table {
		for j, v := range row {
			out[j] = append(out[j], v)
		}
	}
	return out
}

func checkClose(t testing.TB, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.17g, want %.17g ± %g", name, got, want, tolerance)
	}
}

func checkWarns(t *testing.T, warnings []string, phrase string) {
	t.Helper()
	if !strings.Contains(strings.Join(warnings, "\n"), phrase) {
		t.Errorf("warnings %q lack %q", warnings, phrase)
	}
}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// wholeNumbers draws n values below levels: the fewer levels, the more ties.
func wholeNumbers(random *rand.Rand, n, levels int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = float64(random.IntN(levels))
	}
	return x
}

func randomTable(random *rand.Rand, rows, columns, levels int) [][]float64 {
	table := make([][]float64, rows)
	for i := range table {
		table[i] = wholeNumbers(random, columns, levels)
	}
	return table
}

// sequence returns from, from + 1, …: n values.
func sequence(from float64, n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = from + float64(i)
	}
	return x
}
