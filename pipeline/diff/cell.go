package diff

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// counts are the columns of seeds and counts, which have no relative change and no tolerance.
var counts = strings.Fields("seed run runs n failed agents iteration evaluations rank wins ties losses repeats holds in_part first parts_held parts_tested")

// A rule says how to compare the cells of a column.
type rule struct {
	text, exact bool
	tolerance   float64
}

// A distance is how far apart two cells are.
type distance int

const (
	equal distance = iota
	near
	apart
)

// judge compares two cells of different text, and fills in their relative change.
func (r rule) judge(cell *Cell) distance {
	if r.exact {
		r.tolerance = 0
	}
	if r.text {
		return r.judgeSentences(cell.Old, cell.New)
	}
	old, now := strings.Fields(cell.Old), strings.Fields(cell.New)
	result, item, relative := r.judgeNumbers(old, now)
	if len(old) > 1 {
		cell.Item = item
	}
	if !r.exact && !math.IsNaN(relative) && !math.IsInf(relative, 0) {
		cell.Relative = &relative
	}
	return result
}

// judgeNumbers also returns the place and relative change of the number that moved most: 0 and NaN if there is none.
func (r rule) judgeNumbers(old, now []string) (result distance, item int, relative float64) {
	if len(old) != len(now) || len(old) == 0 {
		return apart, 0, math.NaN()
	}
	largest, relative := 0.0, math.NaN()
	for i := range old {
		a, oldIsNumber := number(old[i])
		b, newIsNumber := number(now[i])
		if !oldIsNumber || !newIsNumber {
			return apart, 0, math.NaN()
		}
		if gap := gapBetween(a, b, old[i], now[i]); gap > largest {
			largest, item, relative = gap, i+1, (b-a)/math.Abs(a)
		}
	}
	switch {
	case largest == 0:
		return equal, item, relative
	case largest <= r.tolerance:
		return near, item, relative
	default:
		return apart, item, relative
	}
}

// gapBetween is |b − a| / max(|a|, |b|), which is the same in both directions.
func gapBetween(a, b float64, aText, bText string) float64 {
	switch size := max(math.Abs(a), math.Abs(b)); {
	case a != b:
		return math.Abs(b-a) / size
	case size >= 1<<53 && aText != bText && !strings.ContainsAny(aText+bText, ".eE+"):
		return math.SmallestNonzeroFloat64 // whole numbers that a float64 cannot tell apart
	default:
		return 0
	}
}

var quotedFigure = regexp.MustCompile(`\b\d+(\.\d+(e[-+]?\d+)?|e[-+]?\d+)\b`)

// judgeSentences extends the tolerance to the decimal figures that a sentence quotes.
func (r rule) judgeSentences(old, now string) distance {
	if r.tolerance == 0 || !strings.Contains(old, " ") || !slices.Equal(quotedFigure.Split(old, -1), quotedFigure.Split(now, -1)) {
		return apart
	}
	result, _, _ := r.judgeNumbers(quotedFigure.FindAllString(old, -1), quotedFigure.FindAllString(now, -1))
	return max(result, near)
}

// looksNumeric is a quick test for a number or a list of them.
func looksNumeric(cell string) bool {
	digits := false
	for _, c := range []byte(cell) {
		if '0' <= c && c <= '9' {
			digits = true
		} else if c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E' && c != ' ' {
			return false
		}
	}
	return digits
}

// number reads a finite decimal. Text with a leading zero, such as 007, is a name.
func number(text string) (float64, bool) {
	unsigned := strings.TrimLeft(text, "+-")
	if !looksNumeric(text) || len(unsigned) > 1 && unsigned[0] == '0' && '0' <= unsigned[1] && unsigned[1] <= '9' {
		return 0, false
	}
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil
}
