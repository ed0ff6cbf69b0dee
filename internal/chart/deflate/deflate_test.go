package deflate

import (
	"bytes"
	"compress/zlib"
	"io"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestStandardLibraryReadsItBack(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, size := range []int{0, 1, 3, 4, 5, 258, 259, 1000, window, window + 1, 300_000} {
		for kind, next := range map[string]func(before []byte) []byte{
			"zeros":  func([]byte) []byte { return []byte{0} },
			"noise":  func([]byte) []byte { return []byte{byte(r.Uint32())} },
			"skewed": func([]byte) []byte { return []byte{byte(bits.TrailingZeros64(r.Uint64()))} },
			"copies": func(before []byte) []byte {
				from := max(0, len(before)-1-r.IntN(1<<r.IntN(17)))
				return append(slices.Clone(before[from:min(len(before), from+r.IntN(300))]), byte(r.Uint32()))
			},
		} {
			var data []byte
			for len(data) < size {
				data = append(data, next(data)...)
			}
			reader, err := zlib.NewReader(bytes.NewReader(Zlib(data[:size], pickStride(r))))
			if err != nil {
				t.Fatal(err)
			}
			if got, err := io.ReadAll(reader); err != nil || !bytes.Equal(got, data[:size]) {
				t.Errorf("%d bytes of %s come back changed: %v", size, kind, err)
			}
		}
	}
}

func pickStride(r *rand.Rand) int { return []int{0, 2009, window, window + 1}[r.IntN(4)] }

func TestRepeatsShrink(t *testing.T) {
	if n := len(Zlib(bytes.Repeat([]byte("dispatch "), 10_000), 0)); n > 500 {
		t.Errorf("90,000 repetitive bytes take %d", n)
	}
}

func TestCodeIsCompleteWithinItsLimit(t *testing.T) {
	counts := []int{1, 1} // Fibonacci numbers give the deepest tree
	for len(counts) < 30 {
		counts = append(counts, counts[len(counts)-1]+counts[len(counts)-2])
	}
	lengths, kraft := newCode(counts, 15).lengths, 0
	for _, n := range lengths {
		kraft += 1 << 30 >> n
	}
	if slices.Max(lengths) > 15 || kraft != 1<<30 {
		t.Errorf("lengths %v", lengths)
	}
}
