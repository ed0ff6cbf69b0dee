package stages

import (
	"math"
	"testing"
)

func TestSummariesByHand(t *testing.T) {
	const table = "problem,algorithm,run,objective\np,A,1,100\np,A,2,110\np,A,3,150\np,B,1,200\np,B,2,200\np,B,3,\n"
	for reference, want := range map[string][]record{
		// A's deviations are −20, −10 and 30, so its SD is √700.
		"own":    {{"best": "100", "median": "110", "mean": "120", "sd": "26.45751311", "error_rate": "20", "winner": "yes"}, {"n": "2", "failed": "1", "error_rate": "0"}},
		"common": {{"error_rate": "20"}, {"error_rate": "100"}},
	} {
		got := records(t, string(onTable(t, table, "collect", "reference = '"+reference+"'")["results/summary.csv"]))
		for i := range want {
			for column, cell := range want[i] {
				if got[i][column] != cell {
					t.Errorf("with the reference %s, %s should be %s in %v", reference, column, cell, got[i])
				}
			}
		}
	}
}

func TestGapsAreMeasuredFromTheProvenOptimum(t *testing.T) {
	// Marginal costs 2 + 0.02 P, 3 + 0.01 P and 1 + 0.04 P agree at 29/7, where the cost is 6575/7.
	const optimum = 6575.0 / 7
	files := run(t, edited(t, small, "certify = {}", "certify = {}\nsnap = { within = 1e-4 }"), folderWithUnits(t, units)).Files
	checked := 0
	for _, row := range records(t, string(files["results/summary.csv"])) {
		if row["problem"] == "mine/cost" {
			checked++
			if math.Abs(row.number("optimum")-optimum) > 1e-6 || math.Abs(row.number("gap_mean")-100*(row.number("mean")/optimum-1)) > 1e-6 {
				t.Errorf("got %v, want the optimum %v", row, optimum)
			}
		}
	}
	snapped, near := records(t, string(files["results/sound/runs.csv"])), 0
	for i, row := range records(t, string(files["results/runs.csv"])) {
		want := row.number("objective")
		if row["problem"] == "mine/cost" && want < optimum*(1+1e-4) {
			want, near = optimum, near+1
		}
		if math.Abs(snapped[i].number("objective")-want) > 1e-6 {
			t.Errorf("%v became %v, want %v", row, snapped[i], want)
		}
	}
	if checked != 2 || near == 0 || near == 10 {
		t.Errorf("%d summaries, and %d of 10 runs near the optimum: the test needs some on each side", checked, near)
	}
}
