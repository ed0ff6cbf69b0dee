// Package deflate writes zlib streams (RFC 1950 and 1951). It stands in for compress/zlib, whose
// output may change between Go releases and would change the bytes of committed figures with it.
package deflate

import (
	"encoding/binary"
	"hash/adler32"
	"math/bits"
	"slices"
)

const (
	minMatch    = 4
	maxMatch    = 258
	window      = 1 << 15
	hashBits    = 15
	maxProbes   = 24
	maxIndexed  = 32 // positions remembered at the end of a match
	blockTokens = 1 << 15
	endOfBlock  = 256
)

// token is a literal byte (distance 0) or a copy of length bytes.
type token struct{ length, distance uint16 }

// Zlib compresses data. Stride is the length of a row if the data is an image, and otherwise 0.
func Zlib(data []byte, stride int) []byte {
	w := bitWriter{out: []byte{0x78, 0x9c}}
	m := matcher{data: data, stride: stride}
	tokens := make([]token, 0, blockTokens)
	for at := 0; at < len(data); {
		if len(tokens) == blockTokens {
			w.block(tokens, false)
			tokens = tokens[:0]
		}
		t, next := m.longest(at), at+1
		if t.distance != 0 {
			next = at + int(t.length)
		}
		m.remember(max(at, next-maxIndexed), next)
		tokens, at = append(tokens, t), next
	}
	w.block(tokens, true)
	w.write(0, (8-w.count)%8)
	return binary.BigEndian.AppendUint32(w.out, adler32.Checksum(data))
}

// matcher finds earlier copies through chains of positions, stored plus one, with the same hash.
type matcher struct {
	data     []byte
	stride   int
	head     [1 << hashBits]int32
	previous [window]int32
}

func (m *matcher) hash(at int) uint32 {
	return binary.LittleEndian.Uint32(m.data[at:]) * 2654435761 >> (32 - hashBits)
}

func (m *matcher) remember(from, to int) {
	for at := from; at < min(to, len(m.data)-minMatch); at++ {
		h := m.hash(at)
		m.previous[at%window], m.head[h] = m.head[h], int32(at+1)
	}
}

func (m *matcher) longest(at int) token {
	ahead := m.data[at:min(at+maxMatch, len(m.data))]
	length, distance := minMatch-1, 0
	try := func(from int) {
		if from < 0 || from == at || at-from > window || length >= len(ahead) || m.data[from+length] != ahead[length] {
			return
		}
		if n := commonPrefix(m.data[from:], ahead); n > length {
			length, distance = n, at-from
		}
	}
	if len(ahead) >= minMatch {
		try(at - 1)
		try(at - m.stride)
		from := int(m.head[m.hash(at)]) - 1
		for probes := 0; probes < maxProbes && from >= 0 && at-from < window && length < len(ahead); probes++ {
			try(from)
			from = int(m.previous[from%window]) - 1
		}
	}
	if distance == 0 {
		return token{length: uint16(ahead[0])}
	}
	return token{uint16(length), uint16(distance)}
}

// commonPrefix needs len(a) ≥ len(b).
func commonPrefix(a, b []byte) int {
	n := 0
	for ; n+8 <= len(b); n += 8 {
		if x := binary.LittleEndian.Uint64(a[n:]) ^ binary.LittleEndian.Uint64(b[n:]); x != 0 {
			return n + bits.TrailingZeros64(x)/8
		}
	}
	for n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// symbol is an entry of a Huffman code, followed by extra bits.
type symbol struct{ index, extra, extraBits int }

// bucket numbers v like a float with the given bits of mantissa; the bits dropped are the extra.
func bucket(v, mantissa int) symbol {
	shift := max(0, bits.Len(uint(v))-mantissa-1)
	return symbol{shift<<mantissa + v>>shift, v & (1<<shift - 1), shift}
}

func (t token) lengthSymbol() symbol {
	switch {
	case t.distance == 0:
		return symbol{index: int(t.length)}
	case t.length == maxMatch:
		return symbol{index: 285}
	}
	s := bucket(int(t.length)-3, 2)
	s.index += endOfBlock + 1
	return s
}

func (t token) distanceSymbol() symbol { return bucket(int(t.distance)-1, 1) }

type bitWriter struct {
	out     []byte
	pending uint64
	count   int
}

func (w *bitWriter) write(value, width int) {
	w.pending |= uint64(value) << w.count
	for w.count += width; w.count >= 8; w.count -= 8 {
		w.out = append(w.out, byte(w.pending))
		w.pending >>= 8
	}
}

func (w *bitWriter) put(c code, s symbol) {
	w.write(c.words[s.index], c.lengths[s.index])
	w.write(s.extra, s.extraBits)
}

// block writes tokens with Huffman codes of their own.
func (w *bitWriter) block(tokens []token, last bool) {
	lengthCounts, distanceCounts := make([]int, 286), make([]int, 30)
	lengthCounts[endOfBlock]++
	for _, t := range tokens {
		lengthCounts[t.lengthSymbol().index]++
		if t.distance != 0 {
			distanceCounts[t.distanceSymbol().index]++
		}
	}
	lengths, distances := newCode(lengthCounts, 15), newCode(distanceCounts, 15)
	header := 0b100
	if last {
		header |= 1
	}
	w.write(header, 3)
	w.describe(lengths, distances)
	for _, t := range tokens {
		w.put(lengths, t.lengthSymbol())
		if t.distance != 0 {
			w.put(distances, t.distanceSymbol())
		}
	}
	w.put(lengths, symbol{index: endOfBlock})
}

// describe writes a block's two codes, as word lengths in a third code.
func (w *bitWriter) describe(lengths, distances code) {
	order := []int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	all := slices.Concat(lengths.lengths, distances.lengths)
	counts := make([]int, len(order))
	for _, n := range all {
		counts[n]++
	}
	third := newCode(counts, 7)
	w.write(len(lengths.lengths)-257, 5)
	w.write(len(distances.lengths)-1, 5)
	w.write(len(order)-4, 4)
	for _, i := range order {
		w.write(third.lengths[i], 3)
	}
	for _, n := range all {
		w.put(third, symbol{index: n})
	}
}
