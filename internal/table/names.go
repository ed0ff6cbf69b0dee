package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"

	"ceed/internal/suggest"
)

// Fold returns the letters and digits of a name in lower case, so that "Run ID" and "run_id" agree.
func Fold(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, norm.NFKC.String(name))
}

// Lookup returns the column that has the first of these aliases, ignoring case, spaces and
// punctuation, or "" if none has any. It is an error if two columns fit one alias equally well.
func (t *Table) Lookup(aliases ...string) (string, error) {
	for _, alias := range aliases {
		switch found := Matches(alias, t.frame.columns); len(found) {
		case 0:
		case 1:
			return found[0], nil
		default:
			return "", t.Errorf("columns %s could each be %q; rename or remove all but one", List(found), alias)
		}
	}
	return "", nil
}

// Matches returns the candidates that are name but for case and spacing or, if there are none, but
// for punctuation too. So "C4.5+" finds "c4.5+" and not "C4.5" when both are there.
func Matches(name string, candidates []string) []string {
	for _, simplify := range []func(string) string{Squeeze, Fold} {
		want := simplify(name)
		found := slices.DeleteFunc(slices.Clone(candidates), func(c string) bool { return simplify(c) != want })
		if want != "" && len(found) > 0 {
			return found
		}
	}
	return nil
}

// Squeeze returns a name in lower case and without spaces.
func Squeeze(name string) string {
	return strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(name)), ""))
}

// Nearest returns the candidate that name is most likely a misspelling of, if any is near.
func Nearest(name string, candidates []string) (string, bool) {
	name = shorten(name)
	near := suggest.Nearest(name, candidates)
	distance := levenshtein.ComputeDistance(Squeeze(name), Squeeze(near))
	return near, near != "" && distance <= max(1, utf8.RuneCountInString(name)/2)
}

// List quotes names for a message, and counts those beyond the first dozen.
func List(names []string) string {
	const shown = 12
	var quoted []string
	for _, name := range names[:min(len(names), shown)] {
		quoted = append(quoted, quote(name))
	}
	if len(names) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(names)-shown)
	}
	return strings.Join(quoted, ", ")
}

func quote(text string) string { return strconv.Quote(shorten(text)) }

func shorten(text string) string {
	const longest = 60
	if utf8.RuneCountInString(text) <= longest {
		return text
	}
	return string([]rune(text)[:longest]) + "…"
}

// Lines names lines for a message, as "line 4" or "lines 4, 7, 9, 12, 15 and 3 more".
func Lines(lines []int) string {
	const shown = 5
	var numbers []string
	for _, line := range lines[:min(len(lines), shown)] {
		numbers = append(numbers, strconv.Itoa(line))
	}
	switch list := strings.Join(numbers, ", "); {
	case len(lines) == 1:
		return "line " + list
	case len(lines) > shown:
		return fmt.Sprintf("lines %s and %d more", list, len(lines)-shown)
	default:
		return "lines " + list
	}
}
