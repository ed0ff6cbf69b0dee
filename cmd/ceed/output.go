package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"golang.org/x/term"
	"golang.org/x/text/width"
)

func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// wrap breaks a paragraph between words. The lead starts its first line, and the others are indented as far.
func wrap(text, lead string) string {
	width := 110
	if columns, _, err := term.GetSize(int(os.Stdout.Fd())); err == nil && columns >= 40 {
		width = min(width, columns-1)
	}
	var out strings.Builder
	out.WriteString(lead)
	column := len(lead)
	for i, word := range strings.Split(printable(text), " ") {
		length := utf8.RuneCountInString(word)
		if i > 0 && column+1+length > width {
			out.WriteString("\n" + strings.Repeat(" ", len(lead)))
			column = len(lead)
		} else if i > 0 {
			out.WriteByte(' ')
			column++
		}
		out.WriteString(word)
		column += length
	}
	return out.String()
}

var plainWord = regexp.MustCompile(`^[\pL\pN_./\\:+-]+$`)

// shellWord quotes a path for a command that the user may paste.
func shellWord(path string) string {
	if plainWord.MatchString(path) && (runtime.GOOS == "windows" || !strings.Contains(path, `\`)) {
		return path
	}
	return "'" + strings.ReplaceAll(printable(path), "'", `'\''`) + "'"
}

func printRemarks(cmd *cobra.Command, kind string, remarks ...string) {
	for _, remark := range remarks {
		fmt.Fprintf(cmd.ErrOrStderr(), "%s: %s\n", kind, printable(remark))
	}
}

// printable keeps a user's text from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) && !unicode.Is(unicode.Join_Control, r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// alignColumns lays out rows of cells, each column flush left (l) or right (r).
// A row of one cell is a line of its own.
func alignColumns(sides string, rows [][]string) string {
	const widest = 60 // one long name should not push every row aside
	widths := make([]int, len(sides))
	for _, row := range rows {
		for i := 0; i < len(row) && len(row) > 1; i++ {
			widths[i] = max(widths[i], min(widest, displayWidth(row[i])))
		}
	}
	var text strings.Builder
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			padding := strings.Repeat(" ", max(0, widths[i]-displayWidth(cell)))
			if sides[i] == 'l' || len(row) == 1 {
				cells[i] = printable(cell) + padding
			} else {
				cells[i] = padding + printable(cell)
			}
		}
		text.WriteString(strings.TrimRight(strings.Join(cells, "  "), " ") + "\n")
	}
	return text.String()
}

// displayWidth counts the columns that text takes on a terminal.
func displayWidth(text string) int {
	columns := 0
	for _, r := range text {
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			columns++
		}
		columns++
	}
	return columns
}
