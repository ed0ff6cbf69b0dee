package page

import (
	"bytes"
	"fmt"
	"html"
	"image/color"
	"strconv"
	"strings"

	"ceed/internal/chart/typeface"
)

// SVG writes the page with real text. Each line states its length, so that it keeps its place in
// whichever font the viewer has.
func (p *Page) SVG() []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%spt" height="%spt" viewBox="0 0 %d %d" role="img">`+"\n",
		inPoints(p.Width), inPoints(p.Height), p.Width, p.Height)
	fmt.Fprintf(&b, "<title>%s</title>\n", html.EscapeString(p.Title))
	fmt.Fprintf(&b, `<rect width="%d" height="%d" fill="#fff"/>`+"\n", p.Width, p.Height)
	b.WriteString(`<g fill="none" stroke-linejoin="round">` + "\n")
	writeGroups(&b, p.Shapes, Shape.svgStyle, Shape.svg)
	// Text is measured in points: at sizes in the hundreds, librsvg misplaces a line with a missing glyph.
	fmt.Fprintf(&b, "</g>\n"+`<g transform="scale(%d)" font-family="Liberation Sans,Arial,Helvetica,sans-serif" `+
		`text-rendering="geometricPrecision" style="font-kerning:none">`+"\n", Pt)
	writeGroups(&b, p.Texts, Text.svgStyle, Text.svg)
	b.WriteString("</g>\n</svg>\n")
	return b.Bytes()
}

// writeGroups states a style once for each run of items that share it.
func writeGroups[T any](b *bytes.Buffer, items []T, style, element func(T) string) {
	for len(items) > 0 {
		shared := style(items[0])
		b.WriteString("<g" + shared + ">")
		for ; len(items) > 0 && style(items[0]) == shared; items = items[1:] {
			b.WriteString(element(items[0]))
		}
		b.WriteString("</g>\n")
	}
}

func (s Shape) svgStyle() (style string) {
	if s.Fill.A > 0 {
		style = ` fill="` + hex(s.Fill) + `"`
		if s.Fill.A < 255 {
			style += ` fill-opacity="` + share(s.Fill.A) + `"`
		}
	}
	if s.Pen.Width > 0 {
		style += fmt.Sprintf(` stroke="%s" stroke-width="%d"`, hex(s.Pen.Colour), s.Pen.Width)
		if len(s.Pen.Dashes) > 0 {
			style += ` stroke-dasharray="` + strings.Trim(fmt.Sprint(s.Pen.Dashes), "[]") + `"`
		}
	}
	return style
}

func (s Shape) svg() string {
	first := s.Points[0]
	if s.Radius > 0 {
		return fmt.Sprintf(`<circle cx="%d" cy="%d" r="%d"/>`, first.X, first.Y, s.Radius)
	}
	d := fmt.Appendf(nil, `<path d="m%d %d`, first.X, first.Y)
	for i, p := range s.Points[1:] {
		step := p.Sub(s.Points[i])
		for _, v := range []int{step.X, step.Y} {
			if v >= 0 {
				d = append(d, ' ')
			}
			d = strconv.AppendInt(d, int64(v), 10)
		}
	}
	if s.Closed {
		d = append(d, 'z')
	}
	return string(d) + `"/>`
}

func (t Text) svgStyle() string {
	style := fmt.Sprintf(` font-size="%s" fill="%s"`, inPoints(t.Size), hex(t.Colour))
	if t.Face == typeface.Bold {
		style += ` font-weight="bold"`
	}
	return style
}

func (t Text) svg() string {
	place := fmt.Sprintf(`x="%s" y="%s"`, inPoints(t.At.X), inPoints(t.At.Y))
	if t.Upwards {
		place = fmt.Sprintf(`transform="matrix(0 -1 1 0 %s %s)"`, inPoints(t.At.X), inPoints(t.At.Y))
	}
	return fmt.Sprintf(`<text %s textLength="%s" lengthAdjust="spacingAndGlyphs">%s</text>`,
		place, inPoints(t.Width()), html.EscapeString(t.String))
}

func hex(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

func share(v uint8) string { return strconv.FormatFloat(float64(v)/255, 'g', 3, 64) }

func inPoints(length int) string { return strconv.FormatFloat(float64(length)/Pt, 'f', -1, 64) }
