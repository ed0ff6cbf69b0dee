package present

import (
	"context"
	"maps"
	"slices"

	"ceed/internal/config"
	"ceed/internal/typeset"
	"ceed/pipeline"
	"ceed/stages/internal/plan"
)

// A layout arranges results as a printed table. Its exported fields are its keys.
type layout interface {
	// declare checks the settings and names the inputs.
	declare(*plan.Stage) error
	// key names the columns that identify a row.
	key() []string
	arrange(*pipeline.Job) (typeset.Table, error)
}

var layouts = map[string]func() layout{
	"rows":         func() layout { return &rowsLayout{} },
	"grid":         func() layout { return &gridLayout{Down: []string{"problem"}, Across: "algorithm"} },
	"tests":        func() layout { return &testsLayout{} },
	"dispatch":     func() layout { return &dispatchLayout{} },
	"coefficients": func() layout { return &coefficientsLayout{} },
}

// Table lays results out as one table, in CSV and LaTeX.
func (g *Gallery) Table(stage *plan.Stage) (plan.Work, error) {
	settings := struct {
		captioned
		Layout string `toml:"layout"`
	}{Layout: "rows"}
	if err := stage.Table.Peek(&settings); err != nil {
		return nil, err
	}
	if err := stage.Table.CheckNames("layout", "layout", []string{settings.Layout}, slices.Collect(maps.Keys(layouts))); err != nil {
		return nil, err
	}
	l := layouts[settings.Layout]()
	if err := stage.Decode(l, config.KeysOf(&settings)...); err != nil {
		return nil, err
	}
	if err := l.declare(stage); err != nil {
		return nil, err
	}
	e := g.add(stage, &settings.captioned, "results/tables", title(stage.Name()))
	maps.Copy(stage.Settings, config.Resolve(&settings))
	e.table = func(job *pipeline.Job) (typeset.Table, error) {
		t, err := l.arrange(job)
		t.Caption, t.Notes = e.Caption, slices.Concat(t.Notes, e.Notes)
		return t, err
	}
	csv, latex := stage.WritesFile(e.Output+".csv"), stage.WritesFile(e.Output+".tex")
	stage.Outputs[0].Key = l.key()
	return func(_ context.Context, job *pipeline.Job) error {
		t, err := e.table(job)
		if err == nil {
			job.Write(csv, t.CSV())
			job.Write(latex, t.LaTeX(e.anchor()))
		}
		return err
	}, nil
}

// stubColumns are the columns that say what a row is about.
func stubColumns(names []string) []typeset.Column {
	columns := make([]typeset.Column, len(names))
	for i, name := range names {
		columns[i] = columnOf(name)
		columns[i].Stub = true
	}
	return columns
}
