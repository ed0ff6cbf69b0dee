// Package stages gives a study's config its meaning: its systems, problems and
// algorithms, and every kind of stage. Stages meet only through their files.
package stages

import (
	"maps"

	"ceed/internal/config"
	"ceed/internal/table"
	"ceed/pipeline"
	"ceed/stages/internal/analysis"
	"ceed/stages/internal/plan"
	"ceed/stages/internal/present"
	"ceed/stages/internal/solving"
	"ceed/stages/internal/verdict"
)

const (
	// PlotKind is the kind of the stages that draw figures.
	PlotKind = "plot"
	// ReportPath is the report's place below the output folder.
	ReportPath = present.ReportPath
)

type kind struct {
	name    string
	declare plan.Kind
}

// kinds lists every kind of stage. They are declared in this order, so a stage
// can ask whether one of an earlier kind makes a table.
func kinds(catalog *solving.Catalog, gallery *present.Gallery) []kind {
	return []kind{
		{"certify", catalog.Certify},
		{"solve", catalog.Solve},
		{"import", analysis.Import},
		{pipeline.SweepKind, nil},
		{"literature", catalog.Literature},
		{"snap", analysis.Snap},
		{"collect", analysis.Collect},
		{"normality", analysis.Normality},
		{"homoscedasticity", analysis.Homoscedasticity},
		{"wilcoxon", analysis.Wilcoxon},
		{"behaviour", analysis.Behaviour},
		{"mann_whitney", analysis.MannWhitney},
		{"friedman", analysis.Friedman},
		{"bayesian", analysis.Bayesian},
		{"promethee", analysis.Promethee},
		{"claims", verdict.Claims},
		{"robustness", verdict.Robustness},
		{"conclusions", verdict.Conclusions},
		{"table", gallery.Table},
		{PlotKind, gallery.Plot},
		{"values", present.Values},
		{"report", gallery.Report},
	}
}

// Build is the pipeline.Builder of ceed's studies.
func Build(doc *pipeline.Document) (pipeline.Definition, error) {
	study, err := plan.NewStudy(doc, solving.Sections...)
	if err != nil {
		return pipeline.Definition{}, err
	}
	catalog, err := solving.NewCatalog(doc)
	if err != nil {
		return pipeline.Definition{}, err
	}
	study.Problems, study.Algorithms = catalog.ProblemNames(), catalog.AlgorithmNames()
	stages, err := declareStages(study, kinds(catalog, &present.Gallery{}))
	resolved := study.Resolved()
	maps.Copy(resolved, catalog.Resolved())
	return pipeline.Definition{Config: resolved, Stages: stages, Warnings: catalog.Warnings}, err
}

func declareStages(study *plan.Study, kinds []kind) ([]*pipeline.Stage, error) {
	tables, err := tablesByKind(study.Doc.Root, kinds)
	if err != nil {
		return nil, err
	}
	var stages []*pipeline.Stage
	for _, k := range kinds {
		for _, t := range tables[k.name] {
			var stage *pipeline.Stage
			if k.name == pipeline.SweepKind {
				stage, err = pipeline.NewSweep(study.Doc, t, Build)
			} else {
				stage, err = study.Declare(k.name, k.declare, t)
			}
			if err != nil {
				return nil, err
			}
			stages = append(stages, stage)
		}
	}
	return stages, nil
}

func tablesByKind(root *config.Table, kinds []kind) (map[string][]*config.Table, error) {
	var names []string
	for _, k := range kinds {
		names = append(names, k.name)
	}
	tables, err := plan.Sections(root, "stage")
	if err != nil {
		return nil, err
	}
	byKind := map[string][]*config.Table{}
	for _, t := range tables {
		name, err := plan.KindOf(t, names)
		if err != nil {
			return nil, err
		}
		byKind[name] = append(byKind[name], t)
	}
	return byKind, nil
}

// Conclusions returns the sentences of a study's conclusions stage, given its files, or none if it has no such stage.
func Conclusions(files map[string][]byte) ([]string, error) {
	path := plan.Folder("").Path(plan.Conclusions)
	if files[path] == nil {
		return nil, nil
	}
	conclusions, err := table.Parse(path, files[path])
	if err != nil {
		return nil, err
	}
	var sentences []string
	for _, row := range conclusions.Rows() {
		lead := map[string]string{verdict.TopicWarning: "Warning: ", verdict.TopicNote: "Note: "}[row.Text("topic")]
		sentences = append(sentences, lead+row.Text("text"))
	}
	return sentences, nil
}
