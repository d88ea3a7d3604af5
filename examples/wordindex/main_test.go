package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWordsAreCountedInByteOrder(t *testing.T) {
	long := strings.Repeat("x", 1<<20)
	for name, tc := range map[string]struct{ text, want string }{
		"empty":           {"", ""},
		"plain":           {"b a\tb\né B", "B 1\na 1\nb 2\né 1\n"},
		"CRLF":            {"a\r\na\r\n", "a 2\n"},
		"byte-order mark": {"\uFEFFa a", "a 2\n"},
		"mark alone":      {"\uFEFF\na", "a 1\n"},
		"long line":       {strings.Repeat("a ", 1<<17) + long, "a 131072\n" + long + " 1\n"},
	} {
		var out strings.Builder
		require.NoError(t, run(nil, strings.NewReader(tc.text), &out), name)
		assert.Equal(t, tc.want, out.String(), name)
	}
}

func TestFilesAreIndexedTogetherButWordsDoNotSpanThem(t *testing.T) {
	file := filepath.Join(t.TempDir(), "text")
	require.NoError(t, os.WriteFile(file, []byte("\uFEFFa b"), 0o600))
	var out strings.Builder
	require.NoError(t, run([]string{file, file}, strings.NewReader("unread"), &out))
	assert.Equal(t, "a 2\nb 2\n", out.String())
}

func TestUnreadableInputIsAnErrorThatNamesIt(t *testing.T) {
	dir := t.TempDir()
	var out strings.Builder
	for _, name := range []string{dir, filepath.Join(dir, "absent")} {
		require.ErrorContains(t, run([]string{name}, nil, &out), name)
	}
	require.ErrorContains(t, run(nil, strings.NewReader("\xff\xfea\x00"), &out), "UTF-16")
	assert.Empty(t, out.String())
}
