// Package jsonobject reads and writes the parts of a JSON object that stands for a map.
package jsonobject

import (
	"bytes"
	"encoding/json"
)

// A Member is a name and the text of its value.
type Member struct {
	Name  string
	Value []byte

	NameAt, ValueAt int // where each starts in the object's text; a name, after its quote
}

// Split finds the members of a JSON object. Their values are parts of data,
// not copies, so that nested trees do not each hold their text again.
func Split(data []byte) (members []Member, err error) {
	// An empty struct accepts exactly one well-formed object, and keeps nothing.
	if err := json.Unmarshal(data, &struct{}{}); err != nil {
		return nil, err
	}
	dec := json.NewDecoder(bytes.NewReader(data))
	var token json.Token
	var value json.RawMessage
	for _, err = dec.Token(); err == nil && dec.More(); {
		nameAt := int(dec.InputOffset())
		nameAt += bytes.IndexByte(data[nameAt:], '"') + 1 // past spaces and a comma
		token, err = dec.Token()
		if err == nil {
			err = dec.Decode(&value)
		}
		name, _ := token.(string)
		end := int(dec.InputOffset())
		start := end - len(value)
		members = append(members, Member{name, data[start:end], nameAt, start})
	}
	return members, err
}

// IsNull reports whether data is null. JSON has fewer kinds of space than Unicode.
func IsNull(data []byte) bool { return string(bytes.Trim(data, " \t\r\n")) == "null" }
