package main

import (
	"encoding/csv"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const publishedTables = "../../testdata/statistics/tables/"

// An analysed holds what compare or rank printed, with its lines joined, and where it wrote.
type analysed struct {
	t            *testing.T
	out, printed string
}

func saveInput(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func analyse(t *testing.T, args ...string) analysed {
	t.Helper()
	out := filepath.Join(t.TempDir(), "out")
	return analysed{t, out, strings.Join(strings.Fields(mustRun(t, append(args, "--out", out)...)), " ")}
}

// compareText compares the results in text, which are saved as f.csv.
func compareText(t *testing.T, text string, flags ...string) analysed {
	t.Helper()
	return analyse(t, append([]string{"compare", saveInput(t, "f.csv", text), "--tables-only"}, flags...)...)
}

// runsOf writes a row for each run, from samples such as "A 1 2 3".
func runsOf(samples ...string) string {
	text := "algorithm,run,value\n"
	for _, sample := range samples {
		cells := strings.Fields(sample)
		for i, value := range cells[1:] {
			text += fmt.Sprintf("%s,%d,%s\n", cells[0], i+1, value)
		}
	}
	return text
}

// scoresOf writes a table of problems × algorithms, from rows such as "1,2,3".
func scoresOf(algorithms string, rows ...string) string {
	text := "problem," + algorithms + "\n"
	for i, row := range rows {
		text += fmt.Sprintf("p%d,%s\n", i+1, row)
	}
	return text
}

func (a analysed) read(path string) string {
	a.t.Helper()
	data, err := os.ReadFile(filepath.Join(a.out, path))
	if err != nil {
		a.t.Fatal(err)
	}
	return string(data)
}

func (a analysed) write(path, text string) {
	a.t.Helper()
	if err := os.WriteFile(filepath.Join(a.out, path), []byte(text), 0o666); err != nil {
		a.t.Fatal(err)
	}
}

// files returns all that was written but the cache, by path.
func (a analysed) files() map[string]string {
	a.t.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(a.out), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.HasPrefix(path, ".ceed") {
			files[path] = a.read(path)
		}
		return err
	})
	if err != nil {
		a.t.Fatal(err)
	}
	return files
}

// A resultRow is a row of a CSV file, read without the code under test.
type resultRow struct {
	t     *testing.T
	cells map[string]string
}

func resultRows(t *testing.T, text string) []resultRow {
	t.Helper()
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var rows []resultRow
	for _, record := range records[1:] {
		row := resultRow{t, map[string]string{}}
		for i, cell := range record {
			row.cells[records[0][i]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}

// row returns the only row of results/NAME.csv that has cells such as "test=friedman".
// One that gives a test's p in a second way must be asked for by its variant.
func (a analysed) row(name string, where ...string) resultRow {
	a.t.Helper()
	wanted := map[string]string{"variant": ""}
	for _, condition := range where {
		column, cell, _ := strings.Cut(condition, "=")
		wanted[column] = cell
	}
	rows := resultRows(a.t, a.read("results/"+name+".csv"))
	for column, cell := range wanted {
		rows = slices.DeleteFunc(rows, func(r resultRow) bool { return r.cells[column] != cell })
	}
	if len(rows) != 1 {
		a.t.Fatalf("%s.csv has %d rows with %q, want 1", name, len(rows), where)
	}
	return rows[0]
}

func (a analysed) says(phrases ...string) analysed {
	a.t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(a.printed, phrase) {
			a.t.Errorf("%q is not in what was printed: %s", phrase, a.printed)
		}
	}
	return a
}

func (r resultRow) number(column string) float64 {
	r.t.Helper()
	number, err := strconv.ParseFloat(r.cells[column], 64)
	if err != nil {
		r.t.Fatalf("%s of %v: %v", column, r.cells, err)
	}
	return number
}

// is checks a number that is known to six decimals.
func (r resultRow) is(column string, want float64) resultRow {
	r.t.Helper()
	return r.within(column, want, 5e-7)
}

func (r resultRow) within(column string, want, tolerance float64) resultRow {
	r.t.Helper()
	if got := r.number(column); !(math.Abs(got-want) <= tolerance) {
		r.t.Errorf("%s is %v, want %v ± %g, in %v", column, got, want, tolerance, r.cells)
	}
	return r
}

func (r resultRow) reads(column, want string) resultRow {
	r.t.Helper()
	if got, present := r.cells[column]; !present || got != want {
		r.t.Errorf("%s is %q, want %q, in %v", column, got, want, r.cells)
	}
	return r
}

func (r resultRow) notes(phrase string) resultRow {
	r.t.Helper()
	if !strings.Contains(r.cells["note"], phrase) {
		r.t.Errorf("%q is not in the note of %v", phrase, r.cells)
	}
	return r
}
