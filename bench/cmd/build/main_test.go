package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestEverySubjectHasEveryFigure(t *testing.T) {
	var out strings.Builder
	if err := run(1, &out); err != nil {
		t.Fatal(err)
	}
	if rows := regexp.MustCompile(`(?m)( \| [0-9.]*[1-9][0-9.]*){3} \|$`).FindAllString(out.String(), -1); len(rows) != 4 {
		t.Errorf("the table is:\n%s", &out)
	}
}

func TestAnImporterOfGoMapsCompilesOnlyItself(t *testing.T) {
	if bytes, functions, err := importerCode(goMaps); err != nil || functions == 0 || bytes > 1000 {
		t.Errorf("%d bytes in %d functions, error %v", bytes, functions, err)
	}
}
