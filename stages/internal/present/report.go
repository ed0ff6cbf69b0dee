package present

import (
	"cmp"
	"context"
	"slices"

	"ceed/internal/config"
	"ceed/pipeline"
	"ceed/stages/internal/plan"
)

// The report's two forms.
const (
	ReportPath   = "results/report.html"
	markdownPath = "results/report.md"
)

type report struct {
	// Caveat stands at the top, with the answer.
	Caveat      []string `toml:"caveat"`
	Assumptions []string `toml:"assumptions"`

	title               string
	seed                int64
	conclusions, claims string
	sections            []section
}

// A section is [stage.NAME.section.N]: tables and figures under a heading.
type section struct {
	Title string `toml:"title" required:"true"`
	Text  string `toml:"text"`
	// Show names stages of kind table or plot.
	Show []string `toml:"show" required:"true"`

	exhibits []*exhibit
}

// Report gathers the conclusions, tables and figures into one HTML page, and the same in Markdown.
func (g *Gallery) Report(stage *plan.Stage) (plan.Work, error) {
	r := &report{title: cmp.Or(stage.Doc.Title, "Report"), seed: stage.Seed()}
	if err := stage.Decode(r, "section"); err != nil {
		return nil, err
	}
	if err := r.decodeSections(stage, g); err != nil {
		return nil, err
	}
	stage.Use("title")
	r.conclusions, r.claims = stage.ReadsIfMade(plan.Folder("").Path(plan.Conclusions)), stage.ReadsIfMade(plan.Folder("").Path(plan.Claims))
	for _, s := range r.sections {
		for _, e := range s.exhibits {
			e.feed(stage)
		}
	}
	stage.WritesFile(ReportPath)
	stage.WritesFile(markdownPath)
	stage.ReadsRecords = true
	return func(_ context.Context, job *pipeline.Job) error {
		p, err := r.compose(job)
		if err != nil {
			return err
		}
		html, markdown, err := p.render()
		job.Write(ReportPath, html)
		job.Write(markdownPath, markdown)
		return err
	}, nil
}

// feed makes the report depend on all that the exhibit does, since it lays a table out again for its own formats.
func (e *exhibit) feed(report *plan.Stage) {
	report.Use("stage", e.stage.Name())
	report.Uses = append(report.Uses, e.stage.Uses...)
	for _, input := range e.stage.Inputs {
		report.Reads(input)
	}
	report.Reads(e.stage.Outputs[0].Path)
}

// decodeSections puts the exhibits that no section shows under headings of their own, at the end.
func (r *report) decodeSections(stage *plan.Stage, g *Gallery) error {
	tables, err := plan.Sections(stage.Table, "section")
	if err != nil {
		return err
	}
	resolved := config.Tree{}
	var shown []string
	for _, t := range tables {
		var s section
		if err := t.Decode(&s); err != nil {
			return err
		}
		shown = append(shown, s.Show...)
		if err := t.CheckNames("show", "table or figure", shown, g.names()); err != nil {
			return err
		}
		for _, name := range s.Show {
			s.exhibits = append(s.exhibits, g.named(name))
		}
		resolved[t.Name()], r.sections = config.Resolve(&s), append(r.sections, s)
	}
	stage.Settings["section"] = resolved
	figures, rest := section{Title: "Figures"}, section{Title: "Tables"}
	for _, e := range g.exhibits {
		switch {
		case slices.Contains(shown, e.stage.Name()):
		case e.table == nil:
			figures.exhibits = append(figures.exhibits, e)
		default:
			rest.exhibits = append(rest.exhibits, e)
		}
	}
	r.sections = slices.DeleteFunc(append(r.sections, figures, rest), func(s section) bool { return len(s.exhibits) == 0 })
	return nil
}
