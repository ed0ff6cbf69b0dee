package main

import (
	"encoding/json"
	"io"
	"regexp"
	"runtime"
	"strings"
	"unicode/utf8"
)

func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// wrap breaks a paragraph between words. The lead starts its first line, and the others are indented as far.
func wrap(text, lead string) string {
	const width = 110
	var out strings.Builder
	out.WriteString(lead)
	column := len(lead)
	for i, word := range strings.Split(printable(text), " ") {
		length := utf8.RuneCountInString(word)
		if i > 0 && column+1+length > width {
			out.WriteString("\n" + strings.Repeat(" ", len(lead)))
			column = len(lead)
		} else if i > 0 {
			out.WriteByte(' ')
			column++
		}
		out.WriteString(word)
		column += length
	}
	return out.String()
}

var plainWord = regexp.MustCompile(`^[\pL\pN_./\\:+-]+$`)

// shellWord quotes a path for a command that the user may paste.
func shellWord(path string) string {
	if plainWord.MatchString(path) && (runtime.GOOS == "windows" || !strings.Contains(path, `\`)) {
		return path
	}
	return "'" + strings.ReplaceAll(printable(path), "'", `'\''`) + "'"
}
