// Package present holds the stages that lay results out for readers: tables, figures, LaTeX macros and the report.
package present

import (
	"cmp"
	"slices"
	"strings"

	"ceed/internal/typeset"
	"ceed/pipeline"
	"ceed/stages/internal/plan"
)

// A Gallery collects a study's tables and figures as they are declared, for its report.
type Gallery struct{ exhibits []*exhibit }

// captioned holds the keys that tables and figures share.
type captioned struct {
	// Output is the path without an extension.
	Output string `toml:"output"`
	// Label is what the report calls it, such as "Table 7".
	Label   string   `toml:"label"`
	Caption string   `toml:"caption"`
	Notes   []string `toml:"notes"`
}

// An exhibit is a table or a figure.
type exhibit struct {
	captioned
	stage *plan.Stage
	// table lays a table out. It is nil for a figure.
	table func(*pipeline.Job) (typeset.Table, error)
	// data is the CSV file that a figure is drawn from, and warnings the one whose notes concern it.
	data, warnings string
}

// add fills in the defaults of a caption and an output in that folder.
func (g *Gallery) add(stage *plan.Stage, c *captioned, folder, caption string) *exhibit {
	c.Output, c.Caption = cmp.Or(c.Output, folder+"/"+stage.Name()), cmp.Or(c.Caption, caption)
	e := &exhibit{captioned: *c, stage: stage}
	g.exhibits = append(g.exhibits, e)
	return e
}

func (g *Gallery) names() []string {
	var names []string
	for _, e := range g.exhibits {
		names = append(names, e.stage.Name())
	}
	return names
}

func (g *Gallery) named(name string) *exhibit { return g.exhibits[slices.Index(g.names(), name)] }

// anchor is a name for LaTeX labels and HTML ids, from a path that the engine has checked.
func (e *exhibit) anchor() string {
	_, name, _ := strings.Cut(strings.Replace(e.Output, "results/tables/", "results/", 1), "/")
	return strings.NewReplacer("/", "-", "_", "-", "+", "-").Replace(name)
}
