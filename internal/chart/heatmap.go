package chart

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ceed/internal/chart/page"
)

const (
	heatLevels     = 100
	maxHeatColumns = 12 // more go to a further table
	cellPadding    = 2 * pt
)

// heat runs from pale yellow to dark blue and only ever darkens, so it reads without colour. The
// stops are from ColorBrewer's YlGnBu, by Cynthia Brewer.
func heat(level int) colour {
	stops := []uint32{0xffffcc, 0xa1dab4, 0x41b6c4, 0x2c7fb8, 0x253494}
	width := heatLevels / (len(stops) - 1)
	i := min(level/width, len(stops)-2)
	return mix(rgb(stops[i]), rgb(stops[i+1]), level-i*width, width)
}

// inkOn gives black or white, whichever has a contrast of 4.5 or more with heat(level).
func inkOn(level int) colour {
	if level > 76 {
		return white
	}
	return black
}

func (h HeatMap) draw(s *sheet) error {
	s.Title = h.Title
	labelWidth, columns := 0, 0
	for _, b := range h.Blocks {
		if len(b.Cells) != len(b.Rows) || slices.ContainsFunc(b.Cells, func(row []Cell) bool { return len(row) != len(b.Columns) }) {
			return fmt.Errorf("block %q does not have %d rows of %d cells; give a NaN share for a missing cell", b.Title, len(b.Rows), len(b.Columns))
		}
		columns = max(columns, min(len(b.Columns), maxHeatColumns))
		labelWidth = max(labelWidth, largest(b.Rows, func(row string) int { return wrapLabel(plain, row, bodyWidth).width() }))
	}
	if columns == 0 {
		s.paragraph(faint, noData)
		return nil
	}
	labelWidth = min(labelWidth+2*pt, max(90*pt, min(190*pt, bodyWidth-columns*41*pt)))
	t := heatTable{sheet: s, labelWidth: labelWidth, cellWidth: min((bodyWidth-labelWidth-2*labelGap)/columns, 90*pt)}
	t.left = (pageWidth-columns*t.cellWidth+labelWidth)/2 + labelGap
	for _, b := range h.Blocks {
		s.paragraph(heading, b.Title)
		for from := 0; from < len(b.Columns); from += maxHeatColumns {
			t.draw(b, from, min(from+maxHeatColumns, len(b.Columns)))
		}
	}
	s.colourBar(h.Scale)
	return nil
}

// wrapLabel also breaks lines where the text does.
func wrapLabel(f font, text string, width int) block {
	b := block{font: f}
	for part := range strings.SplitSeq(text, "\n") {
		b.lines = append(b.lines, f.balance(clean(part), width).lines...)
	}
	return b
}

type heatTable struct {
	*sheet
	left, labelWidth, cellWidth int
}

func (t heatTable) draw(b Block, from, to int) {
	t.header(b.Columns[from:to])
	for i, row := range b.Cells {
		label := wrapLabel(plain, b.Rows[i], t.labelWidth)
		height := max(label.height(), 12*pt, largest(row[from:to], func(c Cell) int { return t.text(c).height() })) + 2*cellPadding
		t.write(label, xy(t.left-2*labelGap, t.y+height/2), end, centre)
		for k, c := range row[from:to] {
			area, fill := box(t.left+k*t.cellWidth, t.y, t.cellWidth, height), lightGrey
			if finite(c.Share) {
				fill = heat(c.level())
			}
			t.Shapes = append(t.Shapes, filled(area.Grow(-pt/2), fill))
			t.write(t.text(c), area.Centre(), centre, centre)
		}
		t.y += height
	}
	t.y += rowGap
}

// header sets the column labels level if their words fit, and otherwise upwards.
func (t heatTable) header(columns []string) {
	room, level := t.cellWidth-2*cellPadding, true
	var labels []block
	for _, c := range columns {
		label := wrapLabel(small, c, room)
		words := strings.FieldsFunc(clean(c), func(r rune) bool { return strings.ContainsRune(" -_/", r) })
		labels, level = append(labels, label), level && largest(words, small.width) <= room && len(label.lines) <= 7
	}
	height := largest(labels, block.height)
	if !level {
		for i, c := range columns {
			if labels[i] = wrapLabel(small, c, 110*pt); labels[i].height() > room {
				labels[i], _ = small.fit(clean(c), 110*pt, room/small.leading())
			}
		}
		height = largest(labels, block.width)
	}
	t.y += height + 2*labelGap
	for i, label := range labels {
		if at := xy(t.left+i*t.cellWidth+t.cellWidth/2, t.y-labelGap); level {
			t.write(label, at, centre, end)
		} else {
			t.writeUpwards(label, at, start, centre)
		}
	}
}

func (c Cell) level() int { return round(min(max(c.Share, 0), 1) * heatLevels) }

// percent never rounds a share to none or all.
func (c Cell) percent() string {
	switch level := c.level(); {
	case level == 0 && c.Share > 0:
		return "<1%"
	case level == heatLevels && c.Share < 1:
		return ">99%"
	default:
		return strconv.Itoa(level) + "%"
	}
}

func (t heatTable) text(c Cell) block {
	f, text := plain, "–"
	if finite(c.Share) {
		f.colour, text = inkOn(c.level()), c.percent()
	}
	text = cmp.Or(c.Text, text)
	if wrapLabel(f, text, bodyWidth).width() > t.cellWidth-cellPadding {
		f.size = smallestSize
	}
	return wrapLabel(f, text, t.cellWidth-cellPadding)
}

func (s *sheet) colourBar(meaning string) {
	const steps, step = 50, 4 * pt
	bar := box((pageWidth-steps*step)/2, s.y, steps*step, 7*pt)
	for i := range steps { // each strip runs to the end, which leaves no seams
		strip := bar
		strip.Left += i * step
		s.Shapes = append(s.Shapes, filled(strip, heat((2*i+1)*heatLevels/(2*steps))))
	}
	s.Shapes = append(s.Shapes, page.Shape{Points: bar.Corners(), Closed: true, Pen: axisPen})
	for percent := 0; percent <= 100; percent += 25 {
		foot := xy(bar.Left+bar.Width()*percent/100, bar.Bottom+tickLength)
		s.line(axisPen, xy(foot.X, bar.Bottom), foot)
		s.write(plain.line(strconv.Itoa(percent)+"%"), foot, centre, start)
	}
	label := plain.wrap(clean(meaning), bodyWidth)
	s.y = bar.Bottom + tickLength + plain.leading() + labelGap
	s.write(label, xy(pageWidth/2, s.y), centre, start)
	s.y += label.height()
}
