package chart

import (
	"slices"

	"ceed/internal/chart/page"
)

// panel is a pair of axes and what goes between them.
type panel struct {
	title string
	x, y  *extent // y is nil in a grid with named rows
	note  string  // shown in place of data that is missing
	body  func(frame)
}

func (p panel) empty() bool { return p.x.empty() || p.y != nil && p.y.empty() }

// grid lays panels out with equal data areas.
type grid struct {
	panels  []panel
	columns int
	height  int     // of each data area
	square  bool    // height is then the most that a side may be
	rows    []block // names down the left edge, in place of vertical axes
}

const (
	tickLength = 3 * pt
	labelGap   = 2 * pt
	columnGap  = 14 * pt
	rowGap     = 9 * pt
)

// cell is a panel with its scales and titles.
type cell struct {
	panel
	xScale, yScale          *scale
	heading, xTitle, yTitle block
}

// gutter is the room that the vertical axis needs.
func (c cell) gutter() int {
	if c.yScale == nil {
		return 0
	}
	return c.yTitle.height() + tickLength + 5*pt + largest(c.yScale.ticks, func(t tick) int { return plain.width(t.label) })
}

func (s *sheet) grid(g grid) {
	if len(g.panels) == 0 {
		s.paragraph(faint, noData)
		return
	}
	g.columns = min(g.columns, len(g.panels))
	cells, gutters, width := g.across()
	for g.square && width < g.height {
		g.height = width
		cells, gutters, width = g.across()
	}
	left := margin
	if g.square {
		left, width = left+g.columns*(width-g.height)/2, g.height
	}
	g.down(cells, width)
	for row := range slices.Chunk(cells, g.columns) {
		s.y += largest(row, func(c cell) int { return c.heading.height() }) + labelGap
		x := left
		for i, c := range row {
			area := box(x+gutters[i], s.y, width, g.height)
			s.cell(c, area, gutters[i])
			x = area.Right + columnGap
		}
		for i, name := range g.rows {
			s.write(name, xy(left+gutters[0]-2*labelGap, s.y+rowCentre(i, len(g.rows), g.height)), end, centre)
		}
		s.y += g.height + tickLength + plain.leading() + labelGap + largest(row, func(c cell) int { return c.xTitle.height() }) + rowGap
	}
	s.y -= rowGap
}

func rowCentre(i, rows, height int) int { return (2*i + 1) * height / (2 * rows) }

// across makes the vertical axes, and shares the width that they leave. A column has no titles if
// they all repeat those to their left.
func (g grid) across() (cells []cell, gutters []int, width int) {
	titled := make([]bool, g.columns)
	for i, p := range g.panels {
		c, column := cell{panel: p}, i%g.columns
		if p.y != nil && !p.empty() {
			c.yScale = newScale(p.y, g.height, true)
			titled[column] = titled[column] || column == 0 || !sameTitle(c.yScale, cells[i-1].yScale)
		}
		cells = append(cells, c)
	}
	gutters = make([]int, g.columns)
	if g.rows != nil {
		gutters[0] = largest(g.rows, block.width) + 2*labelGap
	}
	for i := range cells {
		c, column := &cells[i], i%g.columns
		if c.yScale != nil && titled[column] {
			c.yTitle = c.yScale.title()
		}
		gutters[column] = max(gutters[column], c.gutter())
	}
	width = bodyWidth - (g.columns-1)*columnGap - maxOverhang/2
	for _, gutter := range gutters {
		width -= gutter
	}
	return cells, gutters, width / g.columns
}

// down makes the horizontal axes and the headings. A row has no titles if they all repeat those below.
func (g grid) down(cells []cell, width int) {
	titled := make([]bool, len(cells))
	for i := range slices.Backward(cells) {
		c, row, below := &cells[i], i/g.columns, i+g.columns
		c.heading, _ = heading.fit(clean(c.title), width, 4)
		if !c.empty() {
			c.xScale = newScale(c.x, width, false)
			titled[row] = titled[row] || below >= len(cells) || !sameTitle(c.xScale, cells[below].xScale)
		}
	}
	for i, c := range cells {
		if c.xScale != nil && titled[i/g.columns] {
			cells[i].xTitle = c.xScale.title()
		}
	}
}

// sameTitle is false for a title with an offset or a power, without which its ticks would mislead.
func sameTitle(a, b *scale) bool {
	return b != nil && a.offset == "" && a.power == 0 && slices.Equal(a.title().lines, b.title().lines)
}

func (s *sheet) cell(c cell, area rect, gutter int) {
	s.write(c.heading, xy(area.Left, area.Top-labelGap), start, end)
	if c.empty() {
		note := clean(c.note)
		if note == "" {
			note = noData
		}
		b, _ := faint.fit(note, area.Width()-2*padding, area.Height()/faint.leading())
		s.write(b, area.Centre(), centre, centre)
		s.polygon(colour{}, solid(midGrey, pt/2), area.Corners()...)
		return
	}
	s.axis(c.xScale, area)
	s.write(c.xTitle, xy(area.Centre().X, area.Bottom+tickLength+plain.leading()+labelGap), centre, start)
	if c.yScale != nil {
		s.axis(c.yScale, area)
		s.writeUpwards(c.yTitle, xy(area.Left-gutter, area.Centre().Y), centre, start)
	}
	c.body(frame{s, area, c.xScale, c.yScale})
	s.polygon(colour{}, axisPen, area.Corners()...)
}

// axis draws the grid lines, ticks and labels of the left or bottom side.
func (s *sheet) axis(sc *scale, area rect) {
	depth, at := area.Height(), func(along, inwards int) point { return xy(area.Left+along, area.Bottom-inwards) }
	if sc.upright {
		depth, at = area.Width(), func(along, inwards int) point { return xy(area.Left+inwards, area.Bottom-along) }
	}
	for i, t := range sc.ticks {
		pen := gridPen
		if sc.floored && i == 0 {
			pen = page.Pen{Colour: midGrey, Width: pt / 2, Dashes: []int{pt, pt}}
		}
		s.line(pen, at(t.at, 0), at(t.at, depth))
	}
	for _, t := range sc.ticks {
		s.line(axisPen, at(t.at, 0), at(t.at, -tickLength))
		if from, _ := sc.span(t); sc.upright {
			s.write(plain.line(t.label), at(t.at, -tickLength-labelGap), end, centre)
		} else {
			s.write(plain.line(t.label), at(from, -tickLength-pt), start, start)
		}
	}
	for _, along := range sc.minor {
		s.line(axisPen, at(along, 0), at(along, -tickLength/2))
	}
}
