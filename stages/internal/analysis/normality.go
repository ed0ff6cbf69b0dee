package analysis

import (
	"slices"

	"ceed/internal/stats"
	"ceed/stages/internal/plan"
)

var normalityTests = []struct {
	name string
	test func([]float64) (stats.Result, error)
}{
	{"lilliefors", stats.Lilliefors},
	{"shapiro_wilk", stats.ShapiroWilk},
	{"dagostino_pearson", stats.DAgostinoPearson},
}

// Normality tests each sample. It looks normal if a test is defined on it and none rejects.
func Normality(stage *plan.Stage) (plan.Work, error) {
	settings := newScoped()
	if err := stage.Decode(&settings); err != nil {
		return nil, err
	}
	path, err := settings.declare(stage, plan.Normality)
	out := testTable{path, plan.Normality, stage.Alpha()}
	return out.work(settings.blocks, func(b block) ([]testRow, error) {
		var rows []testRow
		for _, s := range b.samples {
			rows = append(rows, testNormality(b.problem, s, out.alpha)...)
		}
		return rows, nil
	}), err
}

func testNormality(problem string, s sample, alpha float64) []testRow {
	var rows []testRow
	for _, t := range normalityTests {
		result, err := t.test(s.values)
		rows = append(rows, testRow{test: t.name, problem: problem, a: s.algorithm}.with(result, err, len(s.values)))
	}
	if slices.ContainsFunc(rows, func(r testRow) bool { return r.undefined == nil }) {
		looksNormal := !slices.ContainsFunc(rows, func(r testRow) bool { return r.rejects(alpha) })
		for i := range rows {
			rows[i].extra = []string{plan.YesNo(looksNormal)}
		}
	}
	return rows
}
