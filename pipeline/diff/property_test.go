package diff

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// randomRows leaves out some rows of a grid, and fills the others from a few values.
func randomRows(random *rand.Rand) []string {
	pick := func(values ...string) string { return values[random.IntN(len(values))] }
	var rows []string
	for i := range 24 {
		if random.IntN(5) > 0 {
			rows = append(rows, fmt.Sprintf("P%d,%03d,%s,%s\n", i/4, i%4, pick("0", "1", "1.0", "0.91", "1.1", "", "-1", "1 2"), pick("yes", "no", "no")))
		}
	}
	return rows
}

// facts lists what a report says, in no particular order, and backwards if it is mirrored.
func facts(r *Report, mirrored bool) []string {
	list := []string{fmt.Sprint(r.Different, r.WithinTolerance)}
	add := func(what string, row []string, old, now string) {
		if mirrored {
			old, now = now, old
		}
		list = append(list, fmt.Sprintf("%s %q %q %q", what, row, old, now))
	}
	for _, t := range r.Tables {
		for _, cell := range t.Cells {
			add(cell.Column, cell.Row, cell.Old, cell.New)
		}
		for _, row := range t.AddedRows {
			add("row", row, "", "there")
		}
		for _, row := range t.RemovedRows {
			add("row", row, "there", "")
		}
	}
	for _, c := range r.Conclusions {
		add(string(c.Kind), c.Row, c.Changes[0].Old, c.Changes[0].New)
	}
	slices.Sort(list)
	return list
}

func TestOrderAndDirectionDoNotMatter(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	shuffled := func(rows []string) []string {
		rows = slices.Clone(rows)
		random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		return rows
	}
	for trial := range 200 {
		diff := func(old, now []string) *Report {
			const header, name = "problem,algorithm,mean,winner\n", "results/summary.csv"
			return compare(t, study("", files{name: header + strings.Join(old, "")}), study("", files{name: header + strings.Join(now, "")}), 0.095*float64(trial%2))
		}
		a, b := randomRows(random), randomRows(random)
		want := facts(diff(a, b), false)
		if len(want) < 2 || diff(a, shuffled(a)).Different {
			t.Fatalf("trial %d: different tables agree, or a shuffled one differs", trial)
		}
		if got := facts(diff(shuffled(a), shuffled(b)), false); !slices.Equal(got, want) {
			t.Fatalf("trial %d, shuffled:\n%q\nwant\n%q", trial, got, want)
		}
		if got := facts(diff(b, a), true); !slices.Equal(got, want) {
			t.Fatalf("trial %d, mirrored:\n%q\nwant\n%q", trial, got, want)
		}
	}
}

func BenchmarkLargeTable(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	version := func() string {
		text := []byte("problem,run,seed,objective,cost,emission,status\n")
		for i := range 100_000 {
			text = fmt.Appendf(text, "P%d,%d,%d,%g,%g,%g,ok\n", i/100, i%100, random.Uint32(), random.Float64(), random.Float64(), random.Float64())
		}
		return string(text)
	}
	old, now := runs(version()), runs(version())
	for b.Loop() {
		compare(b, old, now, 0).Outline(false)
	}
}
