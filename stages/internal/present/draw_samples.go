package present

import (
	"slices"

	"ceed/internal/chart"
	"ceed/internal/stats"
)

// drawDistributions shows one problem. The Q-Q line passes through the quartiles, as in R.
func drawDistributions(d *drawing) (chart.Figure, error) {
	const normalQuartile = 0.6744897501960817
	figure := chart.Distributions{Title: d.Caption}
	for _, problem := range d.chosen(1) {
		figure.Value = d.valueAxis(problem.Key[0])
		for _, algorithm := range problem.GroupBy("algorithm") {
			values := slices.Sorted(slices.Values(numbers(algorithm.Table, "objective")))
			q1, q3 := stats.Quantile(values, 0.25), stats.Quantile(values, 0.75)
			figure.Samples = append(figure.Samples, chart.Sample{Name: algorithm.Key[0], Style: d.styleOf(algorithm.Key[0]), Values: values,
				Theoretical: stats.NormalQuantiles(len(values)), Intercept: (q1 + q3) / 2, Slope: (q3 - q1) / (2 * normalQuartile)})
		}
	}
	return figure, d.tables[0].Require("algorithm", "objective")
}

func drawBoxes(d *drawing) (chart.Figure, error) {
	figure := chart.BoxPlots{Title: d.Caption}
	for _, problem := range d.chosen(mostPanels) {
		panel := chart.BoxPanel{Title: problem.Key[0], Value: d.valueAxis(problem.Key[0])}
		// Results near an optimum differ by orders of magnitude, which only their gaps on a log axis show.
		convert := func(f float64) float64 { return f }
		if toGap, proven := d.gapOn(problem.Key[0]); proven {
			panel.Value, convert = gapAxis, toGap
		}
		for _, algorithm := range problem.GroupBy("algorithm") {
			values := converted(algorithm.Table, "objective", convert)
			slices.Sort(values)
			if len(values) > 0 {
				panel.Boxes = append(panel.Boxes, boxOf(algorithm.Key[0], d.styleOf(algorithm.Key[0]), values))
			}
		}
		figure.Panels = append(figure.Panels, panel)
	}
	return figure, d.tables[0].Require("algorithm", "objective")
}

// boxOf ends each whisker at the last value within 1.5 interquartile ranges of the box.
func boxOf(name string, style chart.Style, sorted []float64) chart.Box {
	box := chart.Box{Name: name, Style: style, Q1: stats.Quantile(sorted, 0.25), Median: stats.Quantile(sorted, 0.5), Q3: stats.Quantile(sorted, 0.75)}
	box.Low, box.High = box.Q1, box.Q3
	reach := float64(1.5 * (box.Q3 - box.Q1))
	for _, value := range sorted {
		if value < box.Q1-reach || value > box.Q3+reach {
			box.Outliers = append(box.Outliers, value)
		} else {
			box.Low, box.High = min(box.Low, value), max(box.High, value)
		}
	}
	return box
}
