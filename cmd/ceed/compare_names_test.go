package main

import (
	"encoding/xml"
	"errors"
	"fmt"
	"html"
	"io"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// awkwardNames gives each name as the rules of CSV in spreadsheets, of LaTeX and of Markdown need it written.
var awkwardNames = []struct{ name, csv, latex, markdown string }{
	{"<script>", "<script>", `\textless{}script\textgreater{}`, `&lt;script\>`},
	{"a_b & 50%", "a_b & 50%", `a\_b \& 50\%`, `a\_b &amp; 50%`},
	{"=1+1", "'=1+1", "=1+1", `\=1+1`},
	{"../x", "../x", "../x", "../x"},
	{"007", "007", "007", "007"},
	{"NA", "NA", "NA", "NA"},
	{"Müller", "Müller", "Müller", "Müller"},
}

// namedTable has each name as a column and, that many times, as a row.
func namedTable(corner string, names []string, repeats int) string {
	text := corner + "," + strings.Join(names, ",")
	for r := range len(names) * repeats {
		text += "\n" + names[r/repeats]
		for c := range names {
			text += fmt.Sprint(",", (r*r+1)*(c+3)%17, ".5")
		}
	}
	return text
}

// checkNamesStayText runs a command on a table of the awkward names, and on the same with plain ones.
func checkNamesStayText(t *testing.T, command, corner string, repeats int, table, column string, flags ...string) {
	var names, plain []string
	for i, n := range awkwardNames {
		names, plain = append(names, n.name), append(plain, fmt.Sprint("name", i))
	}
	a := analyse(t, append([]string{command, saveInput(t, "f.csv", namedTable(corner, names, repeats))}, flags...)...)
	files, usual := a.files(), analyse(t, command, saveInput(t, "f.csv", namedTable(corner, plain, repeats))).files()
	if got, want := slices.Sorted(maps.Keys(files)), slices.Sorted(maps.Keys(usual)); !slices.Equal(got, want) {
		t.Errorf("the names changed the files from %q to %q", want, got)
	}
	if beside, err := os.ReadDir(filepath.Dir(a.out)); err != nil || len(beside) != 1 {
		t.Errorf("beside the output folder are %v (%v)", beside, err)
	}
	page := html.UnescapeString(files["results/report.html"])
	for _, n := range awkwardNames {
		a.row("tables/"+table, column+"="+n.csv)
		if !strings.Contains(files["results/tables/"+table+".tex"], "\n"+n.latex+" & ") {
			t.Errorf("%s.tex has no row %s", table, n.latex)
		}
		if !strings.Contains(files["results/report.md"], "| "+n.markdown+" |") || !strings.Contains(page, ">"+n.name+"</td>") {
			t.Errorf("a report has no cell %s", n.name)
		}
	}
	for file, content := range files {
		checkNothingActs(t, file, content)
	}
}

var (
	formulaCell = regexp.MustCompile(`(?m)(^|,)"?=`)
	rawInLaTeX  = regexp.MustCompile(`<script|a_b|50%`)
)

func checkNothingActs(t *testing.T, file, content string) {
	t.Helper()
	acts := false
	switch path.Ext(file) {
	case ".csv":
		acts = path.Dir(file) != "input" && formulaCell.MatchString(content)
	case ".tex":
		acts = rawInLaTeX.MatchString(content)
	case ".html", ".md":
		acts = strings.Contains(content, "<script")
	case ".svg":
		labels := labelsOf(t, content)
		for _, n := range awkwardNames {
			acts = acts || !slices.Contains(labels, n.name)
		}
	}
	if acts {
		t.Errorf("a name is not plain text in %s", file)
	}
}

// labelsOf returns the texts of a figure, which must be well-formed XML.
func labelsOf(t *testing.T, svg string) (labels []string) {
	t.Helper()
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return labels
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok {
			labels = append(labels, string(text))
		}
	}
}

func TestCompareKeepsNamesAsText(t *testing.T) {
	checkNamesStayText(t, "compare", "problem", 3, "ranks", "algorithm", "--control", "=1+1")
}
