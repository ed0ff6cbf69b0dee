package pmath

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
)

type binary func(x, y float64) float64

func unary(f func(float64) float64) binary {
	return func(x, _ float64) float64 { return f(x) }
}

// functions pairs each function with package math's, on a range where that one is accurate.
// digest pins the bits of the results, which every platform must reproduce.
var functions = map[string]struct {
	ours, standard binary
	lo, hi         float64
	digest         uint64
}{
	"exp":  {unary(Exp), unary(math.Exp), -700, 700, 0xdb3cba9e9dc24cea},
	"log":  {unary(Log), unary(math.Log), 0, 4, 0x64abc16d99f8d568},
	"sin":  {unary(Sin), unary(math.Sin), -100, 100, 0x590a134b8f71b25a},
	"cos":  {unary(Cos), unary(math.Cos), -100, 100, 0x876fb503744e403},
	"acos": {unary(Acos), unary(math.Acos), -1, 0.7, 0x66d22dbc69f932f7},
	"pow":  {Pow, math.Pow, 0, 3, 0x1459674ad1f75615},
}

// ulps is the distance of got from want, in units of want's last place.
func ulps(got, want float64) float64 {
	size := math.Abs(want)
	return math.Abs(got-want) / (math.Nextafter(size, math.Inf(1)) - size)
}

func TestAgainstExactValues(t *testing.T) {
	text, err := os.ReadFile("testdata/exact.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		var name string
		var x, y, want float64
		if _, err := fmt.Sscan(line, &name, &x, &y, &want); err != nil {
			t.Fatal(err)
		}
		if got := functions[name].ours(x, y); !(ulps(got, want) <= 2) {
			t.Errorf("%s: got %v", line, got)
		}
	}
}

func TestAgainstPackageMathWithPinnedBits(t *testing.T) {
	for name, f := range functions {
		random := rand.New(rand.NewPCG(1, 2))
		var digest uint64
		for range 100_000 {
			x := f.lo + float64(random.Float64()*(f.hi-f.lo))
			y := float64(random.Float64()*4) - 2
			got, want := f.ours(x, y), f.standard(x, y)
			if !(ulps(got, want) <= 5) {
				t.Fatalf("%s(%v, %v) = %v, want %v", name, x, y, got, want)
			}
			digest = digest*1099511628211 + math.Float64bits(got)
		}
		if digest != f.digest {
			t.Errorf("%s: digest %#x, want %#x", name, digest, f.digest)
		}
	}
}

func TestSpecialValues(t *testing.T) {
	values := []float64{math.NaN()}
	for _, x := range []float64{0, 0.5, 1, 2, 3, 1 << 60, 1e300, math.Inf(1)} {
		values = append(values, x, -x)
	}
	for name, f := range functions {
		for _, x := range values {
			for _, y := range values {
				got, want := f.ours(x, y), f.standard(x, y)
				same := math.Float64bits(got) == math.Float64bits(want) || got != got && want != want
				if !same && !(want != 0 && ulps(got, want) <= 5) {
					t.Errorf("%s(%v, %v) = %v, want %v", name, x, y, got, want)
				}
			}
		}
	}
}

func TestSincosIsSinAndCos(t *testing.T) {
	for _, x := range []float64{0, 0.3, -2, 4, 5.5, 1e9} {
		if sin, cos := Sincos(x); sin != Sin(x) || cos != Cos(x) {
			t.Errorf("Sincos(%v) = %v, %v", x, sin, cos)
		}
	}
}
