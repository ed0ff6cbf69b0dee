package plan

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"ceed/internal/config"
)

var digits = regexp.MustCompile(`[0-9]+`)

// CompareNaturally orders names so that "2" comes before "10".
func CompareNaturally(a, b string) int {
	pad := func(number string) string { return strings.Repeat("0", max(0, 20-len(number))) + number }
	return cmp.Or(cmp.Compare(digits.ReplaceAllStringFunc(a, pad), digits.ReplaceAllStringFunc(b, pad)), cmp.Compare(a, b))
}

// Sections returns the named tables [key.NAME] of t in natural order.
func Sections(t *config.Table, key string) ([]*config.Table, error) {
	sections, err := t.Sections(key)
	slices.SortFunc(sections, func(a, b *config.Table) int { return CompareNaturally(a.Name(), b.Name()) })
	return sections, err
}
