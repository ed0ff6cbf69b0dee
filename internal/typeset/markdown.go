package typeset

import (
	"strings"
	"unicode"
)

// MarkdownText escapes text so that a git host shows it as it reads.
func MarkdownText(text string) string {
	var out strings.Builder
	for i, r := range text {
		switch {
		case r == '<':
			out.WriteString("&lt;")
		case r == '&':
			out.WriteString("&amp;")
		case strings.ContainsRune("\\`*_[]|>$~#", r), i == 0 && strings.ContainsRune("+=", r):
			out.WriteString(`\` + string(r))
		case unicode.IsControl(r):
			out.WriteByte(' ')
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// Markdown returns the lines as a pipe table, without caption or footnotes.
func (p Page) Markdown() string {
	var out strings.Builder
	var headings, rules []string
	for _, column := range p.Columns {
		rule := ":--"
		if column.Numeric {
			rule = "--:"
		}
		headings, rules = append(headings, MarkdownText(column.Heading)), append(rules, rule)
	}
	if p.Marked {
		headings, rules = append(headings, "Note"), append(rules, ":--")
	}
	writeRow := func(cells []string) { out.WriteString("| " + strings.Join(cells, " | ") + " |\n") }
	writeRow(headings)
	writeRow(rules)
	for _, line := range p.Lines {
		cells := make([]string, len(headings))
		for c, cell := range line.Cells {
			if cells[c] = MarkdownText(cell.Text); cell.Bold && cell.Text != "" {
				cells[c] = "**" + cells[c] + "**"
			}
		}
		if line.Continues {
			cells[0] = ""
		}
		if p.Marked {
			cells[len(cells)-1] = line.Marks
		}
		writeRow(cells)
	}
	return out.String()
}
