package chart

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"ceed/internal/chart/page"
)

// frame is a panel's data area.
type frame struct {
	*sheet
	area rect
	x, y *scale
}

func (f frame) at(x, y float64) point { return xy(f.area.Left+f.x.at(x), f.area.Bottom-f.y.at(y)) }

// plot has one of gonum/plot's plotters draw finite data in the frame.
func (f frame) plot(p plot.Plotter) {
	p.Plot(f.Canvas(f.area), &plot.Plot{X: plot.Axis{Scale: f.x}, Y: plot.Axis{Scale: f.y}})
}

// scatter marks points, but not one that the marker before it would hide.
func (f frame) scatter(points plotter.XYs, style Style, radius int) {
	glyph := &glyph{sheet: f.sheet, style: style, radius: radius}
	f.plot(&plotter.Scatter{XYs: points, GlyphStyle: draw.GlyphStyle{Shape: glyph}})
}

type glyph struct {
	sheet  *sheet
	style  Style
	radius int
	last   point
}

// DrawGlyph makes a style's marker a draw.GlyphDrawer.
func (g *glyph) DrawGlyph(_ *draw.Canvas, _ draw.GlyphStyle, p vg.Point) { g.mark(page.Snap(p)) }

func (g *glyph) mark(at point) {
	if at.Sub(g.last).Length() > g.radius/2 {
		g.sheet.mark(g.style, at, g.radius)
		g.last = at
	}
}
