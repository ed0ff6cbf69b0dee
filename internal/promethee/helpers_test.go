package promethee

import (
	"encoding/csv"
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func checkClose(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.17g, want %.17g ± %g", name, got, want, tolerance)
	}
}

// readTable returns the rows of an example's file, without the header.
func readTable(example, part string) [][]string {
	text := must(os.ReadFile("../../testdata/statistics/tables/promethee_" + example + "_" + part + ".csv"))
	return must(csv.NewReader(strings.NewReader(string(text))).ReadAll())[1:]
}

func parseNumbers(cells []string) []float64 {
	x := make([]float64, len(cells))
	for i, cell := range cells {
		if cell != "" {
			x[i] = must(strconv.ParseFloat(cell, 64))
		}
	}
	return x
}

func rankExample(example string) *Result {
	var matrix [][]float64
	for _, row := range readTable(example, "matrix") {
		matrix = append(matrix, parseNumbers(row[1:]))
	}
	var criteria []Criterion
	for _, row := range readTable(example, "criteria") {
		v := parseNumbers([]string{row[2], row[4], row[5], row[6]})
		criteria = append(criteria, Criterion{row[0], Direction(row[1]), v[0], Function(row[3]), v[1], v[2], v[3]})
	}
	return must(Rank(matrix, criteria))
}

// minimised returns criteria with these weights and the usual function.
func minimised(weights ...float64) []Criterion {
	var criteria []Criterion
	for j, w := range weights {
		criteria = append(criteria, Criterion{Name: "c" + strconv.Itoa(j+1), Direction: Min, Weight: w, Function: Usual})
	}
	return criteria
}

// randomProblem draws small whole values, which tie and meet thresholds often.
func randomProblem(random *rand.Rand, n, k int) ([][]float64, []Criterion) {
	kinds := []Criterion{
		{Function: Usual}, {Function: UShape, Q: 2}, {Function: VShape, P: 3},
		{Function: Level, Q: 1, P: 4}, {Function: Linear, Q: 1, P: 4}, {Function: Gaussian, S: 2},
	}
	matrix, criteria := zeros(n, k), make([]Criterion, k)
	for j := range criteria {
		criteria[j] = kinds[random.IntN(len(kinds))]
		criteria[j].Direction, criteria[j].Weight = []Direction{Min, Max}[random.IntN(2)], float64(1+random.IntN(5))
		for _, row := range matrix {
			row[j] = float64(random.IntN(8))
		}
	}
	return matrix, criteria
}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }
