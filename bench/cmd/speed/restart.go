package main

import (
	"os"
	"runtime"
	"strings"
	"syscall"
)

// restartKeepingPages replaces the process by one whose runtime leaves its free pages
// mapped until the system needs them. By default Linux unmaps them at once, in the
// background, which disturbs the trials. Only the environment can set this.
func restartKeepingPages() error {
	settings := os.Getenv("GODEBUG")
	if runtime.GOOS != "linux" || strings.Contains(settings, "madvdontneed") {
		return nil
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	if err := os.Setenv("GODEBUG", "madvdontneed=0,"+settings); err != nil {
		return err
	}
	return syscall.Exec(self, os.Args, os.Environ())
}
