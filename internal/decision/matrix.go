package decision

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ceed/internal/promethee"
	"ceed/internal/table"
)

// A matrix is a table with a column of alternatives and a column for each criterion.
type matrix struct {
	*table.Table
	names    string
	criteria []string
}

var (
	nameHeaders = []string{"", "alternative", "alternatives", "action", "option", "name", "id", "no", "algorithm", "candidate"}

	// notAlternatives name rows that people keep in the same table as the alternatives.
	notAlternatives = []string{"weight", "weights", "q", "p", "s", "direction", "minmax", "min", "max", "minimum", "maximum",
		"average", "mean", "total", "sum"}
	notCriteria = []string{"average", "mean", "total", "sum", "rank", "ranking"}
)

func newMatrix(t *table.Table) (*matrix, error) {
	switch {
	case t.Len() < 2:
		return nil, t.Errorf("a ranking takes at least 2 alternatives; give a row for each")
	case t.Len() > promethee.MaxAlternatives:
		return nil, t.Errorf("%d alternatives pass the limit of %d; rank a shortlist", t.Len(), promethee.MaxAlternatives)
	}
	columns := t.Columns()
	if len(columns) > 2 && isNameHeader(t, columns[0]) && !holdsText(t, columns[0]) && holdsText(t, columns[1]) {
		columns = columns[1:] // row numbers before the names
	}
	m := &matrix{t, columns[0], columns[1:]}
	switch {
	case len(m.criteria) == 0:
		return nil, t.Errorf("there are no criteria; give a column for each after the alternatives' names, or check --delimiter")
	case len(m.criteria) > promethee.MaxCriteria:
		return nil, t.Errorf("%d criteria pass the limit of %d; merge or drop some", len(m.criteria), promethee.MaxCriteria)
	case m.namesMayBeValues() && strings.ContainsAny(strings.Join(t.Strings(m.names), ""), ".,"):
		return nil, t.Errorf("column %q holds values where the alternatives' names should be; add a first column of names", m.names)
	}
	if i := slices.IndexFunc(m.criteria, t.Unnamed); i >= 0 {
		return nil, t.Errorf("%s has cells but no name; name its criterion in the header, or remove it", m.criteria[i])
	}
	return m, nil
}

func isNameHeader(t *table.Table, column string) bool {
	return t.Unnamed(column) || slices.Contains(nameHeaders, table.Fold(column))
}

// holdsText reports whether most cells of a column are text.
func holdsText(t *table.Table, column string) bool {
	text := 0
	for _, row := range t.Rows() {
		if _, err := row.Float(column); errors.Is(err, table.ErrText) {
			text++
		}
	}
	return 2*text > t.Len()
}

func (m *matrix) namesMayBeValues() bool {
	return !isNameHeader(m.Table, m.names) && !holdsText(m.Table, m.names)
}

func (m *matrix) read() (alternatives []string, values [][]float64, err error) {
	lines := map[string]int{}
	for _, row := range m.Rows() {
		name := row.Text(m.names)
		switch {
		case name == "":
			return nil, nil, row.Errorf("the alternative has no name; put one in column %q", m.names)
		case lines[name] > 0:
			return nil, nil, row.Errorf("alternative %q is also on line %d; rename or remove one", name, lines[name])
		}
		lines[name] = row.Line()
		scores := make([]float64, len(m.criteria))
		for j, criterion := range m.criteria {
			if scores[j], err = row.Float(criterion); err != nil {
				if isSetting(name) {
					err = row.Errorf("%q is no alternative; remove the row, and give directions and weights with --criteria", name)
				}
				return nil, nil, err
			}
		}
		alternatives, values = append(alternatives, name), append(values, scores)
	}
	return alternatives, values, nil
}

// isSetting leaves out capital letters, which are common names of alternatives.
func isSetting(name string) bool {
	return slices.Contains(notAlternatives, table.Fold(name)) && (len(name) > 1 || name == table.Fold(name))
}

func (m *matrix) holdsPercentages(criterion string) bool {
	return slices.ContainsFunc(m.Strings(criterion), isPercentage)
}

func isPercentage(cell string) bool { return strings.HasSuffix(cell, "%") }

func (m *matrix) reading() string {
	return sentence(m.Table, fmt.Sprintf("%d alternatives, named in %q, and the criteria %s",
		m.Len(), m.names, table.List(m.criteria)))
}

func (m *matrix) warnings() []string {
	var warnings []string
	if m.namesMayBeValues() {
		warnings = append(warnings, fmt.Sprintf("%s: the numbers in %q count as the alternatives' names. "+
			"If it is a criterion, add a first column of names.", m.Name(), m.names))
	}
	for _, row := range m.Rows() {
		if name := row.Text(m.names); isSetting(name) {
			warnings = append(warnings, fmt.Sprintf("%s:%d: %q looks like a setting or a summary, but counts as an alternative. "+
				"If it is not one, remove it; weights and thresholds go in the --criteria file.", m.Name(), row.Line(), name))
		}
	}
	for _, name := range m.criteria {
		if slices.Contains(notCriteria, table.Fold(name)) {
			warnings = append(warnings, fmt.Sprintf("%s: %q looks like a summary, but counts as a criterion. "+
				"If it is not one, remove it.", m.Name(), name))
		}
	}
	return warnings
}
