package plan

import (
	"slices"
	"strings"

	"ceed/internal/table"
)

// A Schema describes a table of results. Its columns are part of the interface: add, never rename.
type Schema struct {
	Name                      string
	Columns, Key, Conclusions []string
	Volatile                  bool
}

// NewBuilder starts a table of this schema.
func (s Schema) NewBuilder() *table.Builder { return table.NewBuilder(s.Columns...) }

// Named returns the schema under another file name.
func (s Schema) Named(name string) Schema {
	s.Name = name
	return s
}

// schema takes its lists of columns separated by spaces. The key is the first keyLength columns.
func schema(name string, keyLength int, columns, conclusions string) Schema {
	names := strings.Fields(columns)
	return Schema{Name: name, Columns: names, Key: names[:keyLength], Conclusions: strings.Fields(conclusions)}
}

// Tests is the schema of a table of hypothesis tests, with further columns of its own.
func Tests(name string, extra ...string) Schema {
	s := schema(name, 4, "test problem a b n statistic p p_adjusted method note variant significant better", "significant better")
	s.Key = append(slices.Clip(s.Key), "variant")
	s.Columns = append(s.Columns, extra...)
	return s
}

// The tables through which the stages meet. docs/outputs.md explains each column.
var (
	Runs = schema("runs", 3, "problem algorithm run seed objective cost emission loss balance evaluations dispatch"+
		" system minimise valve losses demand gamma status", "")
	Values       = schema("runs", 3, "problem algorithm run objective", "")
	Problems     = schema("problems", 1, "problem system minimise valve losses demand gamma unit emission_unit", "")
	Coefficients = schema("coefficients", 3, "system algorithm key value", "")
	Convergence  = schema("convergence", 3, "problem algorithm iteration evaluations q1 median q3 targets_reached", "")
	Approach     = schema("approach", 3, "problem algorithm target share iterations", "")
	Timing       = Schema{Name: "timing", Columns: strings.Fields("problem algorithm agents iterations runs seconds_per_run"), Volatile: true}
	Optima       = schema("optima", 1, "problem optimum lower_bound proven cost emission loss dispatch note", "proven")
	Literature   = schema("literature", 3, "problem algorithm source claimed recomputed balance optimum gap above_published ok citation findings", "ok")
	Reading      = schema("reading", 2, "kind number text", "")

	Summary = schema("summary", 2, "problem algorithm n failed best worst median mean sd error_rate evaluations"+
		" optimum gap_best gap_mean share_optimal winner note", "winner")
	Normality        = Tests("normality", "looks_normal")
	Homoscedasticity = Tests("homoscedasticity")
	Wilcoxon         = Tests("wilcoxon", "error_rate_difference", "agrees")
	MannWhitney      = Tests("mann_whitney", "a12")
	Friedman         = Tests("friedman", "critical_difference")
	Behaviour        = schema("behaviour", 2, "problem algorithm error_rate best_behaviour wins true_p confidence note", "best_behaviour")
	Standing         = schema("standing", 2, "problem algorithm median wins ties losses unbeaten", "unbeaten")
	Wins             = schema("wins", 2, "a b wins ties losses record", "")
	MeanRanks        = schema("mean_ranks", 1, "algorithm n mean_rank rank critical_difference note", "rank")
	Bayesian         = schema("bayesian", 2, "a b n rope p_a_better p_equivalent p_b_better decision note", "decision")

	Promethee        = schema("promethee", 2, "basis alternative phi_plus phi_minus phi rank note", "rank")
	PrometheePairs   = schema("promethee_pairs", 3, "basis a b relation", "")
	PrometheeWeights = schema("promethee_weights", 3, "basis winner criterion weight low high", "")
	GAIA             = schema("gaia", 3, "basis type name x y z", "")
	GAIAKept         = schema("gaia_kept", 1, "basis kept_2d kept_3d least_3d note", "")

	Claims      = schema("claims", 1, "claim verdict statement figures parts_held parts_tested note", "verdict")
	Conclusions = schema("conclusions", 2, "topic about text", "")
	Robustness  = schema("robustness", 2, "claim reading repeats holds in_part share low high", "")
	Stability   = schema("stability", 1, "claim statement stability least greatest share_in_part", "stability")
	FirstPlaces = schema("first_places", 3, "basis algorithm reading repeats first share low high", "")
)

// YesNo writes a truth value in a table.
func YesNo(truth bool) string {
	if truth {
		return "yes"
	}
	return "no"
}

// Number returns a cell's number, and whether it has one.
func Number(row table.Row, column string) (float64, bool) {
	if row.Text(column) == "" {
		return 0, false
	}
	number, err := row.Float(column)
	return number, err == nil
}

// ByProblem maps each problem to its last row.
func ByProblem(t *table.Table) map[string]table.Row {
	rows := map[string]table.Row{}
	for _, row := range t.Rows() {
		rows[row.Text("problem")] = row
	}
	return rows
}

// ProvenOptima maps each problem to its optimum, where that is proven.
func ProvenOptima(optima *table.Table) map[string]float64 {
	proven := map[string]float64{}
	for _, row := range optima.Rows() {
		if optimum, ok := Number(row, "optimum"); ok && row.Text("proven") == "yes" {
			proven[row.Text("problem")] = optimum
		}
	}
	return proven
}

// UserMatrix is the basis of a ranking of a user's own decision matrix.
const UserMatrix = "matrix"

// MeasureName is a column of the summary as running text calls it.
func MeasureName(measure string) string {
	switch measure {
	case "sd":
		return "SD"
	case "best", "worst":
		return measure + " value"
	default:
		return strings.ReplaceAll(measure, "_", " ")
	}
}
