// Package dot escapes text for Graphviz's DOT language.
package dot

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Escape returns the inside of a quoted DOT string that shows as text does.
// What cannot be shown is spelled as in Go.
func Escape(text string) string {
	const maxRun = 4096 // Graphviz refuses 16 KB of a string on one line
	var b strings.Builder
	for lineStart := 0; text != ""; {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + text[:size])
		case r == '&': // or it would start an HTML entity
			b.WriteString("&amp;")
		case r == '\n':
			b.WriteString(`\n`)
		case r == utf8.RuneError && size == 1 || !unicode.IsGraphic(r):
			b.WriteString(`\` + strings.Trim(strconv.Quote(text[:size]), `"`))
		default:
			b.WriteString(text[:size])
		}
		text = text[size:]
		if b.Len()-lineStart > maxRun {
			b.WriteString("\\\n")
			lineStart = b.Len()
		}
	}
	return b.String()
}
