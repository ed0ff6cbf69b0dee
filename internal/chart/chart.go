// Package chart draws the project's figures, from plain data to SVG, PDF and PNG.
package chart

import "errors"

// Figure is any of this package's figure types.
type Figure interface{ title() string }

// Files holds one figure in each format.
type Files struct{ SVG, PDF, PNG []byte }

// Render draws a figure. It is safe for concurrent use.
func Render(f Figure) (Files, error) {
	return Files{}, errors.New("cannot draw " + f.title() + " yet")
}

func (f Flowchart) title() string          { return f.Title }
func (f Curves) title() string             { return f.Title }
func (f Distributions) title() string      { return f.Title }
func (f GAIA) title() string               { return f.Title }
func (f BoxPlots) title() string           { return f.Title }
func (f CriticalDifference) title() string { return f.Title }
func (f HeatMap) title() string            { return f.Title }
func (f TradeOff) title() string           { return f.Title }
