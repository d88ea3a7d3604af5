package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

func goTool(args ...string) (string, error) {
	output, err := exec.Command("go", args...).Output()
	if failed, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("go %s, which must run in the bench module: %w\n%s", args[0], err, failed.Stderr)
	}
	return strings.TrimSpace(string(output)), err
}

// withPackages calls f with a scratch directory, and the flag that overlays these sources, by package.
func withPackages(sources map[string]string, f func(dir, overlay string) error) (err error) {
	here, err := goTool("list", "-f", "{{.Dir}}", strings.TrimSuffix(packages, "/"))
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "build")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	replace := map[string]string{}
	for name, source := range sources {
		file := filepath.Join(dir, name+".go")
		replace[filepath.Join(here, name, name+".go")] = file
		if err := os.WriteFile(file, []byte(source), 0o600); err != nil {
			return err
		}
	}
	text, err := json.Marshal(struct{ Replace map[string]string }{replace})
	if err != nil {
		return err
	}
	overlay := filepath.Join(dir, "overlay.json")
	if err := os.WriteFile(overlay, text, 0o600); err != nil {
		return err
	}
	return f(dir, "-overlay="+overlay)
}

// importerCode returns the bytes and the number of the functions in the archive of a package that imports lib.
func importerCode(lib string) (bytes, functions int, err error) {
	err = withPackages(map[string]string{"lib": lib, "use": importer}, func(_, overlay string) error {
		archive, err := goTool("list", overlay, "-export", "-f", "{{.Export}}", packages+"use")
		if err != nil {
			return err
		}
		symbols, err := goTool("tool", "nm", "-size", archive)
		if err != nil {
			return err
		}
		for line := range strings.Lines(symbols) {
			if row := strings.Fields(line); len(row) > 3 && row[2] == "T" { // address, size, kind, name
				size, err := strconv.Atoi(row[1])
				if err != nil {
					return err
				}
				bytes, functions = bytes+size, functions+1
			}
		}
		return nil
	})
	return bytes, functions, err
}

// rebuild times the build of that package after an edit, with all that it imports in the cache.
func rebuild(lib string) (elapsed time.Duration, err error) {
	edited := fmt.Sprintln(importer, "//", time.Now().UnixNano())
	err = withPackages(map[string]string{"lib": lib, "use": edited}, func(_, overlay string) error {
		if _, err := goTool("build", overlay, packages+"lib"); err != nil {
			return err
		}
		start := time.Now()
		_, err := goTool("build", overlay, packages+"use")
		elapsed = time.Since(start)
		return err
	})
	return elapsed, err
}

// programBytes returns the size of a stripped program that uses lib.
func programBytes(lib string) (bytes int64, err error) {
	err = withPackages(map[string]string{"lib": lib, "program": program}, func(dir, overlay string) error {
		binary := filepath.Join(dir, "binary")
		if _, err := goTool("build", overlay, "-ldflags=-s -w", "-o", binary, packages+"program"); err != nil {
			return err
		}
		info, err := os.Stat(binary)
		if err == nil {
			bytes = info.Size()
		}
		return err
	})
	return bytes, err
}
