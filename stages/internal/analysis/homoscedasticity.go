package analysis

import (
	"ceed/internal/stats"
	"ceed/stages/internal/plan"
)

var varianceTests = map[string]func([][]float64) (stats.Result, error){
	"levene":         stats.Levene,
	"brown_forsythe": stats.BrownForsythe,
}

// Homoscedasticity tests on each problem whether the algorithms' results vary alike.
func Homoscedasticity(stage *plan.Stage) (plan.Work, error) {
	settings := struct {
		source
		Tests []string `toml:"tests" oneof:"levene,brown_forsythe"`
	}{Tests: []string{"levene", "brown_forsythe"}}
	if err := stage.Decode(&settings); err != nil {
		return nil, err
	}
	if err := stage.Table.CheckNames("tests", "test", settings.Tests, settings.Tests); err != nil {
		return nil, err
	}
	out := testTable{stage.Writes(settings.Folder, plan.Homoscedasticity), plan.Homoscedasticity, stage.Alpha()}
	return out.work(settings.within, func(b block) ([]testRow, error) {
		var rows []testRow
		for _, name := range settings.Tests {
			result, err := varianceTests[name](b.values())
			rows = append(rows, testRow{test: name, problem: b.problem}.with(result, err, b.size()))
		}
		return rows, nil
	}), settings.declare(stage, plan.Runs)
}
