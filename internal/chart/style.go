package chart

import (
	"image/color"

	"ceed/internal/chart/page"
)

type colour = color.NRGBA

func rgb(v uint32) colour { return colour{R: uint8(v >> 16), G: uint8(v >> 8), B: uint8(v), A: 255} }

var (
	black     = rgb(0x000000)
	darkGrey  = rgb(0x555555)
	midGrey   = rgb(0x999999)
	lightGrey = rgb(0xe6e6e6)
	white     = rgb(0xffffff)

	axisPen = solid(black, pt/2)
	gridPen = solid(lightGrey, pt/2)
)

func solid(c colour, width int) page.Pen { return page.Pen{Colour: c, Width: width} }

// mix goes part/whole of the way from a to b.
func mix(a, b colour, part, whole int) colour {
	between := func(x, y uint8) uint8 { return uint8((int(x)*(whole-part) + int(y)*part + whole/2) / whole) }
	return colour{R: between(a.R, b.R), G: between(a.G, b.G), B: between(a.B, b.B), A: 255}
}

func translucent(c colour, opacity uint8) colour {
	c.A = opacity
	return c
}

const kinds = 10 // of colour, dash and marker

// The colours of Okabe and Ito without their yellow, which is too pale on white, then wine, olive
// and indigo from Paul Tol's muted scheme.
var colours = [kinds]uint32{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x882255, 0x999933, 0x332288}

// Dashes and gaps in half points.
var dashes = [kinds][]int{nil, {10, 3}, {2, 2}, {10, 3, 2, 3}, {5, 3}, {18, 4}, {8, 2, 2, 2, 2, 2}, {2, 5}, {14, 3, 6, 3}, {7, 7}}

// Markers of about equal weight, as x, y pairs in hundredths of the radius. The first is a circle.
var markers = [kinds][]int{
	nil,
	{-88, -88, 88, -88, 88, 88, -88, 88},
	{0, -130, 120, 85, -120, 85},
	{0, -128, 115, 0, 0, 128, -115, 0},
	{0, 130, -120, -85, 120, -85},
	{-42, -120, 42, -120, 42, -42, 120, -42, 120, 42, 42, 42, 42, 120, -42, 120, -42, 42, -120, 42, -120, -42, -42, -42},
	{0, -58, 55, -113, 113, -55, 58, 0, 113, 55, 55, 113, 0, 58, -55, 113, -113, 55, -58, 0, -113, -55, -55, -113},
	{0, -140, 38, -53, 133, -43, 62, 20, 82, 113, 0, 65, -82, 113, -62, 20, -133, -43, -38, -53},
	{-130, 0, 85, -120, 85, 120},
	{130, 0, -85, 120, -85, -120},
}

// digits splits a style into its colour and the number of times that the colours have been used up.
func (s Style) digits() (hue, lap int) { return int(uint(s) % kinds), int(uint(s) / kinds % kinds) }

func (s Style) colour() colour {
	hue, _ := s.digits()
	return rgb(colours[hue])
}

func (s Style) pen() page.Pen {
	hue, lap := s.digits()
	pen := solid(s.colour(), pt)
	for _, d := range dashes[(hue+3*lap)%kinds] {
		pen.Dashes = append(pen.Dashes, d*pt/2)
	}
	return pen
}

// marker is filled on the first lap of the colours, hollow on the second and outlined on the third.
func (s Style) marker(at point, radius int) page.Shape {
	hue, lap := s.digits()
	m := page.Shape{Closed: true, Fill: s.colour(), Pen: solid(white, pt/4)}
	switch lap % 3 {
	case 1:
		m.Fill, m.Pen = white, solid(s.colour(), radius/3)
	case 2:
		m.Fill, m.Pen = mix(s.colour(), white, 1, 3), solid(black, radius/5)
	}
	corners := markers[(hue+lap)%kinds]
	if corners == nil {
		m.Points, m.Radius = []point{at}, radius
	}
	for i := 0; i < len(corners); i += 2 {
		m.Points = append(m.Points, at.Add(xy(corners[i], corners[i+1]).Scale(radius, 100)))
	}
	return m
}

const markerRadius = 5 * pt / 2

func (s *sheet) mark(style Style, at point, radius int) {
	s.Shapes = append(s.Shapes, style.marker(at, radius))
}

// identity tells one algorithm from another across panels.
type identity struct {
	name  string
	style Style
}

// roster numbers distinct things from 0, in order of first appearance.
type roster[T comparable] struct {
	all   []T
	index map[T]int
}

func (r *roster[T]) number(item T) int {
	if r.index == nil {
		r.index = map[T]int{}
	}
	if _, ok := r.index[item]; !ok {
		r.index[item] = len(r.all)
		r.all = append(r.all, item)
	}
	return r.index[item]
}
