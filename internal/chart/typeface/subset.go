package typeface

import "encoding/binary"

// The face's extent, in font units.
const (
	Ascent    = 1854
	Descent   = 434
	CapHeight = 1409
)

// Subset packs a TrueType font whose glyph i+1 draws runes[i]. It has only the tables that a PDF
// reader needs (ISO 32000-1, 9.9), and no hints.
func (f Face) Subset(runes []rune) []byte {
	var outlines []byte
	metrics, offsets := words(Em, 0), make([]byte, 8) // glyph 0 is empty
	for _, r := range runes {
		g := f.Glyph(r)
		outline, left := g.encode()
		outlines = append(outlines, outline...)
		metrics = append(metrics, words(g.Advance, left)...)
		offsets = binary.BigEndian.AppendUint32(offsets, uint32(len(outlines)))
	}
	count := len(runes) + 1
	return pack([]table{
		{"glyf", outlines},
		// Version, revision, checksum, magic, flags, em, two dates, bounds, style, least size, direction, long offsets.
		{"head", words(1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, Em, 0, 0, 0, 0, 0, 0, 0, 0, -Em, -Em, 2*Em, 2*Em, 0, 8, 2, 1, 0)},
		// Version, extent, line gap, widest advance, bearings, upright caret, number of metrics.
		{"hhea", words(1, 0, Ascent, -Descent, 0, 2*Em, 0, 0, 2*Em, 1, 0, 0, 0, 0, 0, 0, 0, count)},
		{"hmtx", metrics},
		{"loca", offsets},
		// Version, glyphs, most nodes and contours, no composites, two zones, no programs.
		{"maxp", words(1, 0, count, 2048, 128, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0)},
	})
}

// encode gives the glyph's entry in the glyf table, and its left side bearing.
func (g Glyph) encode() (entry []byte, left int) {
	if len(g.Contours) == 0 {
		return nil, 0
	}
	var ends, flags, xs, ys []byte
	var last Node
	low, high := g.Contours[0][0], g.Contours[0][0]
	for _, contour := range g.Contours {
		for _, n := range contour {
			onCurve := byte(1)
			if n.Control {
				onCurve = 0
			}
			flags, xs, ys = append(flags, onCurve), append(xs, words(n.X-last.X)...), append(ys, words(n.Y-last.Y)...)
			low.X, low.Y, high.X, high.Y = min(low.X, n.X), min(low.Y, n.Y), max(high.X, n.X), max(high.Y, n.Y)
			last = n
		}
		ends = append(ends, words(len(flags)-1)...)
	}
	entry = words(len(g.Contours), low.X, low.Y, high.X, high.Y)
	for _, part := range [][]byte{ends, words(0), flags, xs, ys} {
		entry = append(entry, part...)
	}
	return padded(entry), low.X
}

type table struct {
	tag  string
	data []byte
}

// pack joins four to seven tables, sorted by tag, under their directory.
func pack(tables []table) []byte {
	file := words(1, 0, len(tables), 64, 2, 16*len(tables)-64)
	var body []byte
	start, head := len(file)+16*len(tables), 0
	for _, t := range tables {
		if t.tag == "head" {
			head = start + len(body)
		}
		file = append(file, t.tag...)
		for _, v := range []uint32{checksum(padded(t.data)), uint32(start + len(body)), uint32(len(t.data))} {
			file = binary.BigEndian.AppendUint32(file, v)
		}
		body = append(body, padded(t.data)...)
	}
	file = append(file, body...)
	binary.BigEndian.PutUint32(file[head+8:], 0xb1b0afba-checksum(file))
	return file
}

func checksum(data []byte) (sum uint32) {
	for i := 0; i < len(data); i += 4 {
		sum += binary.BigEndian.Uint32(data[i:])
	}
	return sum
}

func padded(data []byte) []byte { return append(data, make([]byte, -len(data)&3)...) }

func words(values ...int) (data []byte) {
	for _, v := range values {
		data = binary.BigEndian.AppendUint16(data, uint16(v))
	}
	return data
}
