package plan

import (
	"cmp"
	"maps"
	"slices"

	"ceed/internal/config"
	"ceed/internal/table"
	"ceed/pipeline"
)

// A Selection picks rows of a table of results, for a claim, a value or a printed table.
type Selection struct {
	Input string        `toml:"input" required:"true"`
	Where config.Filter `toml:"where"`
}

// Selects declares the selection's input, and checks the names in it, which was decoded from t.
func (s *Stage) Selects(t *config.Table, selection Selection) error {
	s.Reads(selection.Input)
	for _, column := range slices.Sorted(maps.Keys(selection.Where)) {
		if err := s.CheckColumns(t, "where", selection.Input, column); err != nil {
			return err
		}
		if err := s.CheckNames(t, "where", column, selection.Where[column]...); err != nil {
			return err
		}
	}
	return nil
}

// CheckColumns returns an error at key for a column that the input will not have. It passes over "".
func (s *Study) CheckColumns(t *config.Table, key, input string, columns ...string) error {
	schema, known := s.tables[input]
	if !known {
		return nil
	}
	return t.CheckNames(key, "column", slices.DeleteFunc(slices.Clone(columns), func(c string) bool { return c == "" }), schema.Columns)
}

// Rows returns the selected rows, after checking that the table has these columns too.
func (s Selection) Rows(job *pipeline.Job, columns ...string) ([]table.Row, error) {
	t, err := job.Table(s.Input)
	if err != nil {
		return nil, err
	}
	required := slices.DeleteFunc(slices.Concat(columns, slices.Sorted(maps.Keys(s.Where))), func(c string) bool { return c == "" })
	if err := t.Require(required...); err != nil {
		return nil, err
	}
	return slices.DeleteFunc(t.Rows(), func(row table.Row) bool {
		for column, values := range s.Where {
			if !slices.Contains(values, row.Text(column)) {
				return true
			}
		}
		return false
	}), nil
}

// GroupRows splits rows by their cells in the columns, in order of first appearance.
func GroupRows(rows []table.Row, columns ...string) [][]table.Row {
	var groups [][]table.Row
	index := map[string]int{}
	for _, row := range rows {
		key := ""
		for _, column := range columns {
			key += row.Text(column) + "\x00"
		}
		if _, seen := index[key]; !seen {
			index[key], groups = len(groups), append(groups, nil)
		}
		groups[index[key]] = append(groups[index[key]], row)
	}
	return groups
}

// KeyOf returns the columns that identify a row of a table that the study makes.
func (s *Study) KeyOf(input string) []string { return s.tables[input].Key }

// SortRows orders rows by the number in a column, keeping the order of equal ones.
func SortRows(rows []table.Row, column string) {
	slices.SortStableFunc(rows, func(a, b table.Row) int {
		x, _ := Number(a, column)
		y, _ := Number(b, column)
		return cmp.Compare(x, y)
	})
}
