package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// The manifest says which columns hold conclusions. This file only words and orders them,
// and a column that it does not know is shown as "name old → new".

// qualities words the columns that hold yes or no.
var qualities = map[string]string{
	"significant":    "significant",
	"winner":         "the winner",
	"best_behaviour": "the best behaved",
	"unbeaten":       "unbeaten",
	"proven":         "proven optimal",
	"ok":             "confirmed by the check",
}

// concludeChangedRow merges the changed conclusions among a row's changed cells.
func (c *tableComparison) concludeChangedRow(m match, cells []Cell) {
	var changes []Value
	for _, cell := range cells {
		if slices.Contains(c.conclusionColumns, cell.Column) || cell.Column == "text" && c.isAnswer(m) {
			changes = append(changes, cell.Value)
		}
	}
	if len(changes) > 0 {
		c.conclude(m, changed, changes)
	}
}

// concludeLoneRow reports a row of one side only if it is a claim or takes a first place.
func (c *tableComparison) concludeLoneRow(m match, status Status) {
	var changes []Value
	for _, column := range c.conclusionColumns {
		if value := c.value(m, column); column == "verdict" || isFirstPlace(value) {
			changes = append(changes, value)
		}
	}
	if len(changes) > 0 {
		c.conclude(m, status, changes)
	}
}

func (c *tableComparison) isAnswer(m match) bool {
	return slices.Contains(c.key, "topic") && c.new.cell(m.new, "topic") == "answer"
}

// firstPlaces gives the cell that marks a first place in each column that has one.
var firstPlaces = map[string]string{"winner": "yes", "best_behaviour": "yes", "rank": "1"}

func isFirstPlace(v Value) bool {
	first := firstPlaces[v.Column]
	return first != "" && (v.Old == first || v.New == first)
}

func (c *tableComparison) conclude(m match, status Status, changes []Value) {
	result := Conclusion{Kind: other, Path: c.Path, Key: c.Key, Row: c.nameOf(m, c.key), Status: status, Changes: changes}
	switch {
	case result.concerns("verdict", "stability"):
		result.Kind = claim
	case c.isAnswer(m):
		result.Kind = answer
	case slices.ContainsFunc(changes, isFirstPlace):
		result.Kind = winner
	case result.concerns("significant", "better", "decision"):
		result.Kind = test
	}
	result.Evidence = c.evidence(m)
	result.Text = result.describe()
	c.conclusions = append(c.conclusions, result)
}

func (c Conclusion) concerns(columns ...string) bool {
	return slices.ContainsFunc(c.Changes, func(v Value) bool { return slices.Contains(columns, v.Column) })
}

// evidence returns the first of the cells that can explain a row's conclusion. A p that was not adjusted is called p.
func (c *tableComparison) evidence(m match) []Value {
	p := c.value(m, "p")
	for _, column := range []string{"statement", "p_adjusted", "p", "phi", "mean_rank"} {
		value := c.value(m, column)
		if value.Old+value.New != "" && (column != "p_adjusted" || value.Old != p.Old || value.New != p.New) {
			return []Value{value}
		}
	}
	return []Value{}
}

func (c Conclusion) describe() string {
	if c.Kind == answer {
		return fmt.Sprintf("The answer was: %s It is now: %s", c.Changes[0].Old, c.Changes[0].New)
	}
	text := rowLabel(c.Key, c.Row) + ": " + c.describeChanges()
	for _, v := range c.Evidence {
		name := strings.NewReplacer("p_adjusted", "adjusted p", "_", " ", "phi", "net flow").Replace(v.Column)
		switch old, now := rounded(v.Old, v.New, 3); {
		case v.Column == "statement":
			text += fmt.Sprintf(" (“%s”)", cmp.Or(v.New, v.Old))
		case c.Status != changed:
		case v.Old == v.New:
			text += fmt.Sprintf(" (%s still %s)", name, old)
		default:
			text += fmt.Sprintf(" (%s %s)", name, arrow(old, now))
		}
	}
	return text
}

func (c Conclusion) describeChanges() string {
	var phrases []string
	for _, v := range c.Changes {
		quality, isQuality := qualities[v.Column]
		lone := cmp.Or(quality, v.Column+" "+v.Old+v.New)
		switch {
		case c.Status == added:
			phrases = append(phrases, "new, and "+strings.Replace(lone, "verdict", "its verdict is", 1))
		case c.Status == removed:
			phrases = append(phrases, "gone; it was "+strings.Replace(lone, "verdict", "judged:", 1))
		case isQuality && v.New == "yes":
			phrases = append(phrases, "now "+quality)
		case isQuality && v.Old == "yes":
			phrases = append(phrases, "no longer "+quality)
		case v.Column == "better" && v.Old == "":
			phrases = append(phrases, v.New+" is better")
		case v.Column == "better" && v.New == "":
			phrases = append(phrases, v.Old+" was better")
		case v.Column == "better":
			phrases = append(phrases, fmt.Sprintf("now %s is better, not %s", v.New, v.Old))
		case c.Kind == claim:
			phrases = append(phrases, arrow(v.Old, v.New))
		default:
			phrases = append(phrases, v.Column+" "+arrow(v.Old, v.New))
		}
	}
	return strings.Join(phrases, ", ")
}
