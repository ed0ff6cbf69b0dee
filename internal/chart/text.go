package chart

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"ceed/internal/chart/page"
	"ceed/internal/chart/typeface"
)

const (
	smallestSize = 7 * pt
	maxRunes     = 400 // longer text loses its middle
)

type font struct {
	face   typeface.Face
	size   int
	colour colour
}

var (
	plain   = font{typeface.Regular, 8 * pt, black}
	small   = font{typeface.Regular, smallestSize, black}
	faint   = font{typeface.Regular, 8 * pt, darkGrey}
	bold    = font{typeface.Bold, 8 * pt, black}
	heading = font{typeface.Bold, 8*pt + pt/2, black}
)

// clean makes any string one printable line. What cannot be printed is shown as Go would quote it.
func clean(s string) string {
	var b strings.Builder
	for _, r := range norm.NFC.String(strings.Join(strings.Fields(s), " ")) {
		if unicode.IsPrint(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return elide([]rune(b.String()), maxRunes)
}

// elide keeps so many runes from the two ends, since names often differ only in their last part.
func elide(runes []rune, keep int) string {
	if len(runes) <= keep {
		return string(runes)
	}
	return string(runes[:keep-keep/3]) + "…" + string(runes[len(runes)-keep/3:])
}

var (
	onBaseline   = []rune("0123456789−")
	superscripts = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
	subscripts   = []rune("₀₁₂₃₄₅₆₇₈₉₋")
)

func superscript(n int) string {
	return strings.Map(func(r rune) rune { return superscripts[slices.Index(onBaseline, r)] },
		strings.Replace(strconv.Itoa(n), "-", "−", 1))
}

// spans sets a line from the origin. Superscripts and subscripts become ordinary characters off
// the baseline, because few fonts have them all and theirs are too small to print.
func (f font) spans(line string) (spans []page.Text, width int) {
	for _, r := range line {
		size, drop := f.size, 0
		if i := slices.Index(superscripts, r); i >= 0 {
			r, size, drop = onBaseline[i], smallestSize, -f.size*5/16
		} else if i := slices.Index(subscripts, r); i >= 0 {
			r, size, drop = onBaseline[i], smallestSize, f.size/8
		}
		if len(spans) == 0 || spans[len(spans)-1].At.Y != drop {
			spans = append(spans, page.Text{At: xy(0, drop), Face: f.face, Size: size, Colour: f.colour})
		}
		spans[len(spans)-1].String += string(r)
	}
	for i := range spans {
		whole := spans[i].Width()
		spans[i].String = strings.TrimLeft(spans[i].String, " ") // SVG drops the spaces at both ends
		width += whole
		spans[i].At.X = width - spans[i].Width()
		spans[i].String = strings.TrimRight(spans[i].String, " ")
	}
	return spans, width
}

func (f font) width(line string) int {
	_, width := f.spans(line)
	return width
}

func (f font) leading() int { return f.size * 5 / 4 }

// block is lines of clean text.
type block struct {
	font  font
	lines []string
}

func (f font) line(s string) block { return block{f, []string{s}} }

func (b block) width() int  { return largest(b.lines, b.font.width) }
func (b block) height() int { return len(b.lines) * b.font.leading() }

// wrap breaks clean text at spaces or, failing that, after punctuation or anywhere.
func (f font) wrap(s string, width int) block {
	b := block{font: f}
	for rest := []rune(s); len(rest) > 0; {
		n, used := 0, 0
		for ; n < len(rest); n++ {
			if used += f.width(string(rest[n])); used > width && n > 0 {
				n = breakBefore(rest, n)
				break
			}
		}
		b.lines = append(b.lines, strings.TrimSpace(string(rest[:n])))
		rest = []rune(strings.TrimSpace(string(rest[n:])))
	}
	return b
}

// breakBefore gives the length of a line whose rune n does not fit.
func breakBefore(runes []rune, n int) int {
	for i := n; i > 0; i-- {
		if runes[i] == ' ' {
			return i
		}
	}
	for i := n; i > n/4; i-- {
		if strings.ContainsRune("-_/,;:", runes[i-1]) {
			return i
		}
	}
	return n
}

// balance wraps clean text into lines of about the same length.
func (f font) balance(s string, width int) block {
	b := f.wrap(s, width)
	for narrower := b.width() / max(len(b.lines), 1); len(b.lines) == 2 && narrower < width; narrower += 4 * pt {
		if even := f.wrap(s, narrower); len(even.lines) == 2 && strings.Join(even.lines, " ") == s {
			return even
		}
	}
	return b
}

// fit wraps clean text, and reports whether all of it fits in so many lines. If not, its middle is left out.
func (f font) fit(s string, width, lines int) (b block, whole bool) {
	if b = f.wrap(s, width); len(b.lines) <= lines {
		return b, true
	}
	runes := []rune(s)
	fits, fails := 0, len(runes)
	for fails-fits > 1 {
		if keep := (fits + fails) / 2; len(f.wrap(elide(runes, keep), width).lines) <= lines {
			fits = keep
		} else {
			fails = keep
		}
	}
	return f.wrap(elide(runes, fits), width), false
}

// align says which part of a block lies at a position, in halves of its size.
type align int

const (
	start align = iota
	centre
	end
)

func (a align) of(size int) int { return size * int(a) / 2 }

func (s *sheet) write(b block, at point, across, down align) {
	for _, t := range b.texts(across, down) {
		t.At = at.Add(t.At)
		s.Texts = append(s.Texts, t)
	}
}

// writeUpwards turns the block anticlockwise about its position.
func (s *sheet) writeUpwards(b block, at point, across, down align) {
	for _, t := range b.texts(across, down) {
		t.At, t.Upwards = at.Sub(t.At.Normal()), true
		s.Texts = append(s.Texts, t)
	}
}

func (b block) texts(across, down align) (texts []page.Text) {
	baseline := b.font.size*31/32 - down.of(b.height()) // centres the capitals in their line
	for _, line := range b.lines {
		spans, width := b.font.spans(line)
		for _, t := range spans {
			if t.At = t.At.Add(xy(-across.of(width), baseline)); t.String != "" {
				texts = append(texts, t)
			}
		}
		baseline += b.font.leading()
	}
	return texts
}
