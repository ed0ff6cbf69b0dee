package stages

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"ceed/pipeline"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readText(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return string(data)
}

// load checks a config as if it lay in dir.
func load(dir, text string) (*pipeline.Study, error) {
	doc, err := pipeline.ParseDocument(filepath.Join(dir, "study.toml"), []byte(text))
	if err != nil {
		return nil, err
	}
	return pipeline.Load(doc, Build)
}

// run runs a config that lies in its output folder.
func run(t *testing.T, text string, options pipeline.Options) pipeline.Outcome {
	t.Helper()
	study, err := load(options.Out, text)
	must(t, err)
	outcome, err := pipeline.Run(t.Context(), study, options)
	must(t, err)
	return outcome
}

// A record is a row of a CSV file, read without the code under test.
type record map[string]string

func records(t *testing.T, text string) []record {
	t.Helper()
	lines, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	must(t, err)
	var rows []record
	for _, line := range lines[1:] {
		row := record{}
		for i, column := range lines[0] {
			row[column] = line[i]
		}
		rows = append(rows, row)
	}
	return rows
}

// number is 0 for a blank or absent cell.
func (r record) number(column string) float64 {
	value, _ := strconv.ParseFloat(r[column], 64)
	return value
}

func edited(t *testing.T, text, old, new string) string {
	t.Helper()
	if !strings.Contains(text, old) {
		t.Fatalf("the config lacks %q", old)
	}
	return strings.Replace(text, old, new, 1)
}
