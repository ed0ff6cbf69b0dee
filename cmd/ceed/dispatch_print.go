package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/spf13/cobra"
	"golang.org/x/text/width"

	"ceed/internal/table"
)

// formatFlags choose between a readable table, CSV and JSON.
type formatFlags struct{ json, csv bool }

func (f *formatFlags) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.json, "json", false, "print JSON")
	cmd.Flags().BoolVar(&f.csv, "csv", false, "print CSV")
	cmd.MarkFlagsMutuallyExclusive("json", "csv")
}

func (f formatFlags) print(cmd *cobra.Command, value any, sheet *table.Table, text string) error {
	switch {
	case f.json:
		encoder := json.NewEncoder(cmd.OutOrStdout())
		encoder.SetIndent("", "  ")
		return encoder.Encode(value)
	case f.csv:
		text = string(sheet.CSV())
	}
	_, err := io.WriteString(cmd.OutOrStdout(), text)
	return err
}

// nullable is a number that JSON shows as null if it is not finite.
type nullable float64

func (x nullable) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(x)) || math.IsInf(float64(x), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(x))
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

// fixedText writes x for reading, with the given decimals. NaN is a dash.
func fixedText(x float64, decimals int) string {
	switch {
	case math.IsNaN(x):
		return "-"
	case math.Abs(x) >= 1e15:
		return strconv.FormatFloat(x, 'g', 6, 64)
	case math.Abs(x) < math.Pow10(-decimals)/2:
		x = 0
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// decimalsFor gives enough decimals to show a cost or an emission of this size.
func decimalsFor(size float64) int {
	if size = math.Abs(size); size > 0 && size < 100 {
		return min(12, 7-int(math.Floor(math.Log10(size))))
	}
	return 4
}

func unlessZero(x float64) string {
	if x == 0 {
		return ""
	}
	return table.Exact(x)
}

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}

// untilInterrupted runs work that cannot be cancelled, such as reading a pipe,
// and abandons it at Ctrl-C.
func untilInterrupted[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var value, none T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}
