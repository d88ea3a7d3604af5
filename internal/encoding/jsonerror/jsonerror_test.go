package jsonerror

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestNestedStepsMakeOnePath(t *testing.T) {
	err := Encoding("a", &json.MarshalerError{Err: Encoding("b", io.EOF)})
	require.EqualError(t, err, "avl: a: b: EOF")
	assert.Equal(t, io.EOF, errors.Unwrap(err))
	assert.EqualError(t, Decoding("a", 0, Decoding("", 0, io.EOF)), "avl: a: EOF")
}

func TestAWrapperBetweenTwoLevelsIsKept(t *testing.T) {
	err := Decoding("a", 0, fmt.Errorf("%w: %w", io.ErrClosedPipe, Decoding("b", 0, io.EOF)))
	assert.ErrorIs(t, err, io.ErrClosedPipe)
	assert.ErrorIs(t, err, io.EOF)
}

func TestALongNameKeepsItsEndsInWholeCharacters(t *testing.T) {
	name := Name("a" + strings.Repeat("世", 1000) + "z")
	assert.Regexp(t, `^a世+\.\.\.世+z$`, name)
	assert.LessOrEqual(t, len(name), maxName)
	assert.True(t, utf8.ValidString(name))
}
