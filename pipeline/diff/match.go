package diff

import (
	"slices"
	"strconv"
	"strings"
)

// A keySource says how the columns that match rows were chosen.
type keySource string

const (
	fromManifest keySource = "manifest"
	inferred     keySource = "inferred"
	// byPosition pairs equal rows, and the rest in order. A row is then named by its line.
	byPosition keySource = "position"
)

// sheets are the two versions of a table.
type sheets struct {
	old, new sheet
	// shared are the columns of both.
	shared []string
}

// chooseKey takes the key that the manifests give. If that leaves rows alike, it adds columns
// that tell them apart.
func (s sheets) chooseKey(oldKey, newKey, conclusions []string) ([]string, keySource) {
	declared := union(oldKey, newKey)
	key := filter(declared, func(column string) bool { return slices.Contains(s.shared, column) })
	repeats := s.repeats(key)
	source := inferred
	if len(key) == len(declared) {
		source = fromManifest
	}
	if len(key) > 0 && repeats == 0 {
		return key, source
	}
	longer := slices.Clone(key)
	for _, column := range s.shared {
		if slices.Contains(longer, column) || slices.Contains(conclusions, column) || len(longer)+1 == len(s.shared) || !s.namesRows(column, len(key) == 0) {
			continue
		}
		if fewer := s.repeats(append(longer, column)); fewer < repeats || len(longer) == 0 {
			if longer, repeats = append(longer, column), fewer; repeats == 0 {
				return longer, inferred
			}
		}
	}
	if len(key) == 0 {
		return nil, byPosition
	}
	return key, source
}

func (s sheets) repeats(key []string) int { return s.old.repeats(key) + s.new.repeats(key) }

// namesRows reports whether a column holds names or, if they are allowed, whole numbers.
func (s sheets) namesRows(column string, wholeNumbers bool) bool {
	isFraction := func(cell string) bool {
		_, isNumber := number(cell)
		return isNumber && strings.ContainsAny(cell, ".eE")
	}
	return s.holdsText(column) || wholeNumbers &&
		!slices.ContainsFunc(s.old.cells[column], isFraction) && !slices.ContainsFunc(s.new.cells[column], isFraction)
}

// holdsText reports whether words outnumber numbers in a column.
func (s sheets) holdsText(column string) bool {
	lead := 0
	for _, cells := range [][]string{s.old.cells[column], s.new.cells[column]} {
		for _, cell := range cells {
			if looksNumeric(cell) {
				lead--
			} else if cell != "" {
				lead++
			}
		}
	}
	return lead > 0
}

const absent = -1

// A match is one row's place in each version.
type match struct{ old, new int }

// matchRows lists the new rows with their old selves, and then the old rows that have none.
// Among rows of one key, equal rows are paired first and the rest in order.
func (s sheets) matchRows(key []string) []match {
	matches, taken := make([]match, len(s.new.rows)), make([]bool, len(s.old.rows))
	for row := range matches {
		matches[row] = match{absent, row}
	}
	passes := [][]string{key}
	if s.repeats(key) > 0 {
		passes = [][]string{s.shared, key}
	}
	for _, columns := range passes {
		waiting := make(map[string][]int, len(taken))
		for row, id := range s.old.identities(columns) {
			if !taken[row] {
				waiting[id] = append(waiting[id], row)
			}
		}
		for row, id := range s.new.identities(columns) {
			if queue := waiting[id]; len(queue) > 0 && matches[row].old == absent {
				matches[row].old, taken[queue[0]], waiting[id] = queue[0], true, queue[1:]
			}
		}
	}
	for row, matched := range taken {
		if !matched {
			matches = append(matches, match{row, absent})
		}
	}
	return matches
}

// nameOf returns a row's cells in the key, or its line if there is no key.
func (s sheets) nameOf(m match, key []string) []string {
	version, row := s.new, m.new
	if row == absent {
		version, row = s.old, m.old
	}
	if len(key) == 0 {
		return []string{strconv.Itoa(version.rows[row].Line())}
	}
	name := make([]string, len(key))
	for i, column := range key {
		name[i] = version.cell(row, column)
	}
	return name
}

func (s sheets) value(m match, column string) Value {
	return Value{column, s.old.cell(m.old, column), s.new.cell(m.new, column)}
}
