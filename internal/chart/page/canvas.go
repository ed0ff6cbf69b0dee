package page

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Canvas lets gonum/plot's plotters draw straight lines and polygons in an area of the page.
// The area's corners are binary fractions, so a plotter that places points at binary fractions of
// its sides computes exactly, with or without fused multiply-add.
func (p *Page) Canvas(area Rect) draw.Canvas {
	at := func(x, y int) vg.Point { return vg.Point{X: Length(x), Y: Length(-y)} }
	return draw.Canvas{
		Canvas:    &canvas{page: p},
		Rectangle: vg.Rectangle{Min: at(area.Left, area.Bottom), Max: at(area.Right, area.Top)},
	}
}

// Length converts a length to gonum/plot's unit.
func Length(n int) vg.Length { return vg.Length(n) / Pt }

// Snap gives the position on the page that is nearest to a point of a Canvas.
func Snap(p vg.Point) Point { return Point{units(p.X), -units(p.Y)} }

func units(l vg.Length) int { return int(math.Round(float64(l) * Pt)) }

// LineStyle gives the pen in gonum/plot's terms.
func (p Pen) LineStyle() draw.LineStyle {
	style := draw.LineStyle{Color: p.Colour, Width: Length(p.Width)}
	for _, d := range p.Dashes {
		style.Dashes = append(style.Dashes, Length(d))
	}
	return style
}

type canvas struct {
	vg.Canvas // nil: the plotters in use need no text, images or transforms
	page      *Page
	pen       Pen
}

func (c *canvas) SetLineWidth(w vg.Length) { c.pen.Width = units(w) }

func (c *canvas) SetLineDash(pattern []vg.Length, _ vg.Length) {
	c.pen.Dashes = nil
	for _, l := range pattern {
		c.pen.Dashes = append(c.pen.Dashes, units(l))
	}
}

func (c *canvas) SetColor(colour color.Color) {
	if colour != nil {
		c.pen.Colour = color.NRGBAModel.Convert(colour).(color.NRGBA)
	}
}

func (c *canvas) Stroke(path vg.Path) {
	if c.pen.Width > 0 {
		c.add(path, Shape{Pen: c.pen}, 1)
	}
}

func (c *canvas) Fill(path vg.Path) { c.add(path, Shape{Fill: c.pen.Colour, Closed: true}, 3) }

func (c *canvas) add(path vg.Path, s Shape, tolerance int) {
	for _, step := range path {
		if step.Type != vg.CloseComp {
			s.Points = append(s.Points, Snap(step.Pos))
		}
	}
	if s.Points = simplify(thin(s.Points), tolerance); len(s.Points) > 1 {
		c.page.Shapes = append(c.page.Shapes, s)
	}
}

// thin keeps the first, highest, lowest and last of consecutive points in each half-point column.
func thin(points []Point) (kept []Point) {
	for len(points) > 0 {
		n, low, high := 0, 0, 0
		for ; n < len(points) && points[n].X/(Pt/2) == points[0].X/(Pt/2); n++ {
			if points[n].Y < points[low].Y {
				low = n
			}
			if points[n].Y > points[high].Y {
				high = n
			}
		}
		for _, i := range []int{0, min(low, high), max(low, high), n - 1} {
			if len(kept) == 0 || kept[len(kept)-1] != points[i] {
				kept = append(kept, points[i])
			}
		}
		points = points[n:]
	}
	return kept
}

// simplify drops points within tolerance of the line through those kept (Douglas and Peucker).
func simplify(points []Point, tolerance int) []Point {
	if len(points) < 3 {
		return points
	}
	first, last := points[0], points[len(points)-1]
	farthest, worst := 0, tolerance
	for i, p := range points {
		if d := p.DistanceTo(first, last); d > worst {
			farthest, worst = i, d
		}
	}
	if farthest == 0 {
		return []Point{first, last}
	}
	head := simplify(points[:farthest+1], tolerance)
	return append(head[:len(head)-1:len(head)-1], simplify(points[farthest:], tolerance)...)
}

// DistanceTo is the distance from p to the segment from a to b.
func (p Point) DistanceTo(a, b Point) int {
	along, step := p.Sub(a), b.Sub(a)
	square := step.X*step.X + step.Y*step.Y
	reach := min(max(along.X*step.X+along.Y*step.Y, 0), square)
	return along.Sub(step.Scale(reach, max(square, 1))).Length()
}
