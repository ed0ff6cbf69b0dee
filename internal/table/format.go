package table

import (
	"math"
	"strconv"
)

// Exact returns the shortest text that reads back as x: plain decimals from 1e-5 up to 1e15,
// an exponent beyond. NaN gives "", −0 gives "0" and the infinities "Inf" and "-Inf".
func Exact(x float64) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return ""
	case x == 0:
		return "0"
	case math.IsInf(x, 1):
		return "Inf"
	case 1e-5 <= size && size < 1e15:
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'e', -1, 64)
}

// Derived is Exact after rounding to 10 significant digits, for statistics whose last bits mean nothing.
func Derived(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) < 1e10 {
		return Exact(x)
	}
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 9, 64), 64)
	if err != nil { // the largest floats round up, out of range
		return Exact(x)
	}
	return Exact(rounded)
}
