// Package page holds a drawing in whole numbers and writes it as SVG, PDF and PNG. No writer
// rounds a floating-point sum, so each gives the same bytes on every machine.
package page

import (
	"image/color"
	"math"

	"ceed/internal/chart/typeface"
)

// Pt is one point. All lengths are whole sixteenths of it, which binary fractions hold exactly.
const Pt = 16

// Point is a position from the top left corner, y downwards.
type Point struct{ X, Y int }

// Add gives p moved by q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub gives the step from q to p.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Scale gives p × numerator / denominator, rounded.
func (p Point) Scale(numerator, denominator int) Point {
	return Point{divide(p.X*numerator, denominator), divide(p.Y*numerator, denominator)}
}

// Length is the distance from the origin, rounded.
func (p Point) Length() int { return int(math.Round(math.Sqrt(float64(p.X*p.X + p.Y*p.Y)))) }

// Resize gives the step of the given length in p's direction.
func (p Point) Resize(length int) Point {
	const fine = 64 // keeps the direction of a step that is only a few units long
	return p.Scale(length*fine, max(1, p.Scale(fine, 1).Length()))
}

// Normal gives p turned by a right angle.
func (p Point) Normal() Point { return Point{-p.Y, p.X} }

// Cross is the signed area of the parallelogram on p and q.
func (p Point) Cross(q Point) int { return p.X*q.Y - p.Y*q.X }

// divide rounds a/b, for b > 0, with halves away from zero.
func divide(a, b int) int {
	if a < 0 {
		return -divide(-a, b)
	}
	return (a + b/2) / b
}

// Rect is an upright rectangle.
type Rect struct{ Left, Top, Right, Bottom int }

// Grow moves each side outwards.
func (r Rect) Grow(by int) Rect { return Rect{r.Left - by, r.Top - by, r.Right + by, r.Bottom + by} }

// Width is the distance between the sides.
func (r Rect) Width() int { return r.Right - r.Left }

// Height is the distance between top and bottom.
func (r Rect) Height() int { return r.Bottom - r.Top }

// Centre is the middle of the rectangle.
func (r Rect) Centre() Point { return Point{(r.Left + r.Right) / 2, (r.Top + r.Bottom) / 2} }

// Overlaps reports whether the rectangles share more than an edge.
func (r Rect) Overlaps(s Rect) bool {
	return r.Left < s.Right && s.Left < r.Right && r.Top < s.Bottom && s.Top < r.Bottom
}

// Holds reports whether s lies within r.
func (r Rect) Holds(s Rect) bool {
	return r.Left <= s.Left && s.Right <= r.Right && r.Top <= s.Top && s.Bottom <= r.Bottom
}

// Corners lists the corners, clockwise.
func (r Rect) Corners() []Point {
	return []Point{{r.Left, r.Top}, {r.Right, r.Top}, {r.Right, r.Bottom}, {r.Left, r.Bottom}}
}

// Pen draws lines, with flat ends and round joins. The zero Pen draws nothing.
type Pen struct {
	Colour color.NRGBA // opaque
	Width  int
	Dashes []int // lengths drawn and skipped in turn
}

// Shape is a line through Points or, given a Radius, a circle around the first of them.
type Shape struct {
	Points []Point
	Radius int
	Closed bool
	Fill   color.NRGBA
	Pen    Pen
}

// Text is one line of printable characters, starting at a point of its baseline.
type Text struct {
	At      Point
	String  string
	Face    typeface.Face
	Size    int
	Colour  color.NRGBA // opaque
	Upwards bool        // reads from bottom to top
}

// Width is the length of the baseline.
func (t Text) Width() int {
	units := 0
	for _, r := range t.String {
		units += t.Face.Glyph(r).Advance
	}
	return divide(units*t.Size, typeface.Em)
}

// Page is a drawing on white. Texts lie over all shapes.
type Page struct {
	Title         string // printable characters only
	Width, Height int
	Shapes        []Shape
	Texts         []Text
}
