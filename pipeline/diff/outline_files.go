package diff

import (
	"fmt"
	"math"
	"path"
	"slices"
	"strings"
)

// cells lists every changed cell if they are few, and otherwise one for each of the first tables.
func (o *outliner) cells() []Item {
	tables, total := filter(o.Tables, func(t Table) bool { return len(t.Cells) > 0 }), 0
	for _, t := range tables {
		total += len(t.Cells)
	}
	complete := o.shown(fewCells, total) == total
	var list []Item
	for _, t := range tables {
		item := Item{Text: fmt.Sprintf("%s: %s in %d of %s", t.Path, count(len(t.Cells), "cell"), t.ChangedRows, count(t.MatchedRows, "row"))}
		if t.KeyFrom == inferred {
			item.Text += " matched by " + strings.Join(t.Key, ", ")
		} else if t.KeyFrom == byPosition {
			item.Text += " matched by position"
		}
		cells := t.Cells
		if !complete && len(cells) > 1 {
			cells, item.Text = []Cell{example(cells)}, item.Text+", such as"
		}
		for _, cell := range cells {
			item.Details = append(item.Details, o.describeCell(t, cell, complete))
		}
		list = append(list, item)
	}
	if complete {
		return list
	}
	return o.first(fewTables, list, "table")
}

// example picks the largest change in the first column that has a relative one. The largest of
// all would usually be noise about zero, such as a power balance.
func example(cells []Cell) Cell {
	best := cells[0]
	for _, cell := range cells {
		if cell.Relative != nil && (best.Relative == nil || cell.Column == best.Column && math.Abs(*cell.Relative) > math.Abs(*best.Relative)) {
			best = cell
		}
	}
	return best
}

func (o *outliner) describeCell(t Table, cell Cell, everyDigit bool) string {
	column, old, now := cell.Column, cell.Old, cell.New
	if cell.Item > 0 && !o.all {
		o.shortened = true
		column = fmt.Sprintf("%s no. %d", column, cell.Item)
		old, now = strings.Fields(old)[cell.Item-1], strings.Fields(now)[cell.Item-1]
	}
	if !everyDigit && cell.Relative != nil {
		old, now = rounded(old, now, 6)
	}
	text := fmt.Sprintf("%s: %s %s", rowLabel(t.Key, cell.Row), column, arrow(o.excerpts(old, now)))
	switch {
	case cell.Relative == nil:
		return text
	case cell.Item > 0 && o.all:
		return fmt.Sprintf("%s (%s in no. %d)", text, percent(*cell.Relative), cell.Item)
	default:
		return fmt.Sprintf("%s (%s)", text, percent(*cell.Relative))
	}
}

func (o *outliner) addedAndRemoved() []Item {
	var rows, rest []Item
	for _, t := range o.Tables {
		rows = slices.Concat(rows, o.rows(t, added, t.AddedRows), o.rows(t, removed, t.RemovedRows))
		rest = slices.Concat(rest, o.listed(t.Path+": columns added", t.AddedColumns), o.listed(t.Path+": columns removed", t.RemovedColumns))
	}
	list := slices.Concat(o.first(fewTables, rows, "change of rows"), o.first(fewTables, rest, "change of columns"))
	for _, status := range []Status{added, removed} {
		list = append(list, o.listed("files "+string(status), mergeFormats(o.paths(func(f File) bool { return f.Status == status })))...)
	}
	return list
}

// rows names added or removed rows: in a summary, by what they have in common.
func (o *outliner) rows(t Table, status Status, rows [][]string) []Item {
	if len(rows) == 0 {
		return nil
	}
	item := Item{Text: fmt.Sprintf("%s: %s %s", t.Path, count(len(rows), "row"), status)}
	if o.shown(1, len(rows)) == len(rows) {
		for _, row := range rows {
			item.Details = append(item.Details, rowLabel(t.Key, row))
		}
		return []Item{item}
	}
	var common []string
	for i, cell := range rows[0] {
		if cell != "" && !slices.ContainsFunc(rows, func(row []string) bool { return row[i] != cell }) {
			common = append(common, t.Key[i]+" "+cell)
		}
	}
	if len(common) > 0 {
		item.Text += ", all with " + strings.Join(common, " and ")
	} else {
		item.Text += ", such as " + rowLabel(t.Key, rows[0])
	}
	return []Item{item}
}

// listed puts names on one line, after a lead.
func (o *outliner) listed(lead string, names []string) []Item {
	if len(names) == 0 {
		return nil
	}
	return []Item{{Text: lead + ": " + o.names(fewNames, names, ", ")}}
}

func (o *outliner) paths(wanted func(File) bool) []string {
	var names []string
	for _, file := range filter(o.Files, wanted) {
		names = append(names, file.Path)
	}
	return names
}

// mergeFormats names a figure once, as in "figures/a (svg, pdf, png)".
func mergeFormats(names []string) []string {
	stems, formats := make([]string, len(names)), map[string][]string{}
	for i, name := range names {
		if stems[i] = name; isFigure(name) && path.Ext(name) != "" {
			stems[i] = strings.TrimSuffix(name, path.Ext(name))
			formats[stems[i]] = append(formats[stems[i]], path.Ext(name)[1:])
		}
	}
	stems = union(stems)
	for i, stem := range stems {
		if list := formats[stem]; len(list) == 1 {
			stems[i] += "." + list[0]
		} else if len(list) > 1 {
			stems[i] += " (" + strings.Join(list, ", ") + ")"
		}
	}
	return stems
}

func (o *outliner) figures() []Item {
	names := o.paths(func(f File) bool { return f.Status == changed && isFigure(f.Path) })
	return o.first(fewNames, items(mergeFormats(names)), "figure")
}

func (o *outliner) otherFiles() []Item {
	var explained []Item
	var names []string
	for _, f := range o.Files {
		switch {
		case f.Status != changed || isFigure(f.Path) || o.hasTable(f.Path):
		case f.Detail != "":
			explained = append(explained, Item{Text: f.Path + ": " + f.Detail})
		default:
			names = append(names, f.Path)
		}
	}
	if o.all || len(names) == 0 {
		return append(explained, items(names)...)
	}
	// The report, at the top of results/, matters more than the tables' LaTeX below it.
	slices.SortStableFunc(names, func(a, b string) int { return strings.Count(a, "/") - strings.Count(b, "/") })
	return append(explained, Item{Text: o.names(fewNames-1, names, ", ")})
}

func (o *outliner) uncounted() []Item {
	var list, forms []Item
	if o.WithinTolerance > 0 {
		list = []Item{{Text: fmt.Sprintf("%s within the tolerance of %g", count(o.WithinTolerance, "cell"), o.Tolerance)}}
	}
	for _, f := range filter(o.Files, func(f File) bool { return f.Status == form }) {
		forms = append(forms, Item{Text: fmt.Sprintf("%s differs only in %s", f.Path, f.Detail)})
	}
	return slices.Concat(list,
		o.listed("files that differ only through those cells", mergeFormats(o.paths(func(f File) bool { return f.Status == tolerated }))),
		o.listed("files that differ only in their line ends", o.paths(func(f File) bool { return f.Status == lineEnds })),
		o.first(fewTables, forms, "table"))
}
