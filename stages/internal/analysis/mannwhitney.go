package analysis

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"ceed/internal/stats"
	"ceed/internal/table"
	"ceed/pipeline"
	"ceed/stages/internal/plan"
)

type mannWhitney struct {
	source
	adjusting
	// Method "asymptotic" is the normal approximation with a continuity correction, as in SciPy and R.
	Method stats.Method `toml:"method" oneof:"exact,asymptotic"`

	alpha    float64
	maximize bool
}

// MannWhitney treats each problem's runs as independent samples: Kruskal-Wallis
// on all, Mann-Whitney with A12 on each pair, and the count of wins, ties and losses.
func MannWhitney(stage *plan.Stage) (plan.Work, error) {
	m := &mannWhitney{adjusting: adjusting{stats.Holm}, Method: stats.Exact}
	if err := stage.Decode(m); err != nil {
		return nil, err
	}
	m.alpha, m.maximize = stage.Alpha(), stage.Maximize()
	tests := testTable{stage.Writes(m.Folder, plan.MannWhitney), plan.MannWhitney, m.alpha}
	standing, wins := stage.Writes(m.Folder, plan.Standing), stage.Writes(m.Folder, plan.Wins)
	return func(ctx context.Context, job *pipeline.Job) error {
		blocks, err := m.within(job)
		if err != nil {
			return err
		}
		rows, err := testEach(ctx, job, blocks, m.test)
		if err != nil {
			return err
		}
		tests.write(job, rows...)
		byProblem, byPair := m.count(blocks, rows)
		job.WriteTable(standing, byProblem)
		job.WriteTable(wins, byPair)
		return nil
	}, m.declare(stage, plan.Runs)
}

func (m *mannWhitney) test(b block) ([]testRow, error) {
	var pairs []testRow
	for x, y := range b.pairs {
		result, err := stats.MannWhitney(x.values, y.values, m.alpha)
		if m.Method == stats.Asymptotic {
			result.Method, result.P = stats.Asymptotic, result.PContinuity
		}
		row := testRow{test: "mann_whitney", problem: b.problem, a: x.algorithm, b: y.algorithm}.
			with(result.Result, err, len(x.values)+len(y.values)).favouring(result.Z, m.maximize)
		if err == nil {
			row.extra = []string{table.Derived(result.A12)}
		} else if a12, err := stats.VarghaDelaney(x.values, y.values); err == nil {
			row.extra = []string{table.Derived(a12)}
		}
		pairs = append(pairs, row)
	}
	err := m.adjust(pairs)
	result, undefined := stats.KruskalWallis(b.values(), m.alpha)
	return append(omnibusRows(testRow{test: "kruskal_wallis", problem: b.problem}, result, undefined, b.size(), b.absentNote()), pairs...), err
}

// omnibusRows gives a test's row, and another for its exact p-value if it has one.
func omnibusRows(row testRow, result stats.OmnibusResult, undefined error, n int, note string) []testRow {
	row = row.with(result.Result, undefined, n, note)
	if result.HasExact {
		return []testRow{row, row.alternative(stats.Exact, result.PExact)}
	}
	return []testRow{row}
}

func (b block) absentNote() string {
	absent := 0
	for _, s := range b.samples {
		absent += s.absent
	}
	if absent == 0 {
		return ""
	}
	return fmt.Sprintf("runs without a value left out: %d", absent)
}

// A record counts comparisons. One that is undefined or not significant is a tie.
type record struct{ wins, ties, losses int }

func (r record) plus(own, winner string) record {
	switch winner {
	case "":
		r.ties++
	case own:
		r.wins++
	default:
		r.losses++
	}
	return r
}

func (r record) cells() []string {
	return []string{strconv.Itoa(r.wins), strconv.Itoa(r.ties), strconv.Itoa(r.losses)}
}

// count gives each algorithm's record on each problem, and against each other algorithm over all problems.
func (m *mannWhitney) count(blocks []block, tests [][]testRow) (byProblem, byPair *table.Builder) {
	byProblem, byPair = plan.Standing.NewBuilder(), plan.Wins.NewBuilder()
	var algorithms []string
	against := map[[2]string]record{}
	for i, b := range blocks {
		here := map[string]record{}
		for _, row := range tests[i] {
			if row.a == "" {
				continue
			}
			winner := ""
			if row.rejects(m.alpha) {
				winner = row.favours
			}
			for _, sides := range [][2]string{{row.a, row.b}, {row.b, row.a}} {
				here[sides[0]], against[sides] = here[sides[0]].plus(sides[0], winner), against[sides].plus(sides[0], winner)
			}
		}
		for _, s := range b.samples {
			median := ""
			if described, err := stats.Describe(s.values); err == nil {
				median = central(described.Median, described)
			}
			r := here[s.algorithm]
			byProblem.Add(slices.Concat([]string{b.problem, s.algorithm, median}, r.cells(), []string{plan.YesNo(r.losses == 0 && median != "")})...)
			if !slices.Contains(algorithms, s.algorithm) {
				algorithms = append(algorithms, s.algorithm)
			}
		}
	}
	for _, a := range algorithms {
		for _, b := range algorithms {
			if r, met := against[[2]string{a, b}]; met {
				byPair.Add(slices.Concat([]string{a, b}, r.cells(), []string{fmt.Sprintf("%d–%d–%d", r.wins, r.ties, r.losses)})...)
			}
		}
	}
	return byProblem, byPair
}
